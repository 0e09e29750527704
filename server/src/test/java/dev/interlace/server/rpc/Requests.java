package dev.interlace.server.rpc;

import com.google.protobuf.ByteString;
import dev.interlace.v1.Accept;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.Join;
import dev.interlace.v1.Place;
import dev.interlace.v1.Vehicle;

/** Well-formed messages for tests to send or to spoil. */
public final class Requests {
    private Requests() {}

    /** A car that goes east through the first intersection of the built-in grid. */
    public static Join.Builder join(String id) {
        return Join.newBuilder()
                .setVehicleId(id)
                .setTripSecret(ByteString.copyFromUtf8("sixteen bytes of it"))
                .setOrigin(edge("x0y1-x1y1"))
                .setDestination(edge("x1y1-x2y1"))
                .setDepartureSpeedMps(99)
                .setVehicle(Vehicle.newBuilder()
                        .setVehicleClass("passenger")
                        .setLengthM(5)
                        .setWidthM(1.8)
                        .setMaxSpeedMps(10)
                        .setMaxAccelerationMps2(2.6)
                        .setMaxDecelerationMps2(4.5)
                        .setMinGapM(2.5)
                        .setReactionTimeS(1)
                        .setClockToleranceS(0.05));
    }

    /** The same car with a build. */
    public static Join.Builder steeredJoin(String id) {
        Join.Builder join = join(id);
        join.getVehicleBuilder()
                .getBuildBuilder()
                .setWheelbaseM(2.9)
                .setFrontOverhangM(0.95)
                .setMaxSteeringAngleRad(0.65)
                .setMaxSteeringRateRadps(0.7)
                .setMaxLateralAccelerationMps2(3)
                .setMaxJerkMps3(5);
        return join;
    }

    public static DriveRequest request(Join.Builder join) {
        return DriveRequest.newBuilder().setJoin(join).build();
    }

    public static DriveRequest accept(long version) {
        return DriveRequest.newBuilder()
                .setAccept(Accept.newBuilder().setVersion(version))
                .build();
    }

    public static Place edge(String id) {
        return Place.newBuilder().setEdgeId(id).build();
    }

    /** An unanswered plan as it is repeated to a vehicle that says that it holds none. */
    public static dev.interlace.v1.Plan inDoubt(dev.interlace.v1.Plan offered) {
        return offered.toBuilder().setInDoubt(true).build();
    }
}
