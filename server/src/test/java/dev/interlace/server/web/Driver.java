package dev.interlace.server.web;

import dev.interlace.server.app.Rig;
import dev.interlace.server.rpc.Requests;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.Halt;
import dev.interlace.v1.Join;
import dev.interlace.v1.Plan;
import io.grpc.stub.BlockingClientCall;

/** A vehicle on a real server. */
final class Driver {
    private static final double SPEED_MPS = 2;

    private final BlockingClientCall<DriveRequest, DriveResponse> call;
    private Plan plan;

    Driver(Rig rig, Join.Builder join) throws Exception {
        // With a long round trip the server gives long notice, which a busy machine needs.
        call = rig.drive(join.setRoundTripS(0.25));
        acceptNextPlan();
    }

    /** So slow that it stays on its first edge for the whole of a test. */
    static Join.Builder slow(Join.Builder join) {
        join.getVehicleBuilder().setMaxSpeedMps(SPEED_MPS);
        return join;
    }

    Plan plan() {
        return plan;
    }

    void acceptNextPlan() throws Exception {
        DriveResponse response;
        do {
            response = call.read();
        } while (!response.hasPlan());
        plan = response.getPlan();
        call.write(Requests.accept(plan.getVersion()));
    }

    /** A slow one brakes that long after its departure, which must be before it meets anybody. */
    void breakDown(double afterS) throws Exception {
        var start = plan.getArcs(0);
        Halt.Builder halt = Halt.newBuilder()
                .setNumber(1)
                .setHeldVersion(plan.getVersion())
                .setBroken(true)
                .setTimeS(start.getStartTimeS() + afterS)
                .setPositionM(start.getPositionM() + SPEED_MPS * afterS)
                .setSpeedMps(SPEED_MPS);
        call.write(DriveRequest.newBuilder().setHalt(halt).build());
    }
}
