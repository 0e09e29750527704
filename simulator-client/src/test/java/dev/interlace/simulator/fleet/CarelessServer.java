package dev.interlace.simulator.fleet;

import dev.interlace.server.loop.EventLoop;
import dev.interlace.v1.Arc;
import dev.interlace.v1.ClockReply;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.EndReason;
import dev.interlace.v1.GetClockRequest;
import dev.interlace.v1.GetClockResponse;
import dev.interlace.v1.Join;
import dev.interlace.v1.PathSection;
import dev.interlace.v1.Plan;
import dev.interlace.v1.Polyline;
import dev.interlace.v1.RouterServiceGrpc;
import dev.interlace.v1.StopReason;
import dev.interlace.v1.TripEnded;
import dev.interlace.v1.Vehicle;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;

/**
 * Sends every vehicle 200 m straight across one crossing at (0, 0), at 10 m/s, half a second after it joins, with no
 * regard for the others. The origin picks what happens: "west" and "south" are where it starts; "hurried" starts in the
 * west and is rerouted; "warned" starts there and after 50 m must stop within as many metres as its destination says;
 * "silence" gets no answer, "bug" an exception, and anything else a refusal.
 */
final class CarelessServer extends RouterServiceGrpc.RouterServiceImplBase {
    final List<String> joinedIds = new ArrayList<>();
    int reports;

    private final EventLoop loop;

    CarelessServer(EventLoop loop) {
        this.loop = loop;
    }

    @Override
    public void getClock(GetClockRequest request, StreamObserver<GetClockResponse> responses) {
        responses.onNext(GetClockResponse.newBuilder().setClock(clock(0)).build());
        responses.onCompleted();
    }

    @Override
    public StreamObserver<DriveRequest> drive(StreamObserver<DriveResponse> responses) {
        ((ServerCallStreamObserver<DriveResponse>) responses).setOnCancelHandler(() -> {});
        return new StreamObserver<>() {
            @Override
            public void onNext(DriveRequest request) {
                if (request.hasClock()) {
                    responses.onNext(DriveResponse.newBuilder()
                            .setClock(clock(request.getClock().getId()))
                            .build());
                } else if (request.hasJoin()) {
                    join(request.getJoin(), responses);
                } else if (request.hasPosition()) {
                    reports++;
                }
            }

            @Override
            public void onError(Throwable cause) {}

            @Override
            public void onCompleted() {}
        };
    }

    private void join(Join join, StreamObserver<DriveResponse> responses) {
        joinedIds.add(join.getVehicleId());
        double startS = loop.nowS() + 0.5;
        switch (join.getOrigin().getEdgeId()) {
            case "west" -> send(straight(startS, 100, 0), responses);
            case "south" -> send(straight(startS, 0, 100), responses);
            case "hurried" -> {
                send(straight(startS, 100, 0), responses);
                loop.executeAt(startS + 5, () -> send(hurried(startS), responses));
            }
            case "warned" -> {
                send(eastwards(startS, join.getVehicle()), responses);
                double limitM = 50 + Double.parseDouble(join.getDestination().getEdgeId());
                loop.executeAt(startS + 5, () -> responses.onNext(danger(limitM)));
            }
            case "silence" -> {}
            case "bug" -> throw new IllegalStateException("a fault planted by the test");
            default ->
                responses.onNext(DriveResponse.newBuilder()
                        .setEnded(TripEnded.newBuilder()
                                .setReason(EndReason.END_REASON_UNKNOWN_PLACE)
                                .setDetail("no such edge"))
                        .build());
        }
    }

    private static Plan.Builder straight(double startS, double endXM, double endYM) {
        return Plan.newBuilder()
                .setVersion(1)
                .setEffectiveTimeS(startS)
                .addEdgeIds("road")
                .setPath(Polyline.newBuilder().addAllXM(List.of(-endXM, endXM)).addAllYM(List.of(-endYM, endYM)))
                .addSections(PathSection.newBuilder().setLaneId("road_0"))
                .addArcs(Arc.newBuilder().setStartTimeS(startS).setSpeedMps(10))
                .setArrivalTimeS(startS + 20)
                .setFreeFlowDurationS(20);
    }

    private static Plan.Builder eastwards(double startS, Vehicle vehicle) {
        Plan.Builder plan = straight(startS, 100, 0);
        if (vehicle.hasBuild()) {
            plan.getSteeringBuilder()
                    .setWheelbaseM(vehicle.getBuild().getWheelbaseM())
                    .setFrontOverhangM(vehicle.getBuild().getFrontOverhangM())
                    .addAllHeadingRad(List.of(0.0, 0.0))
                    .addAllCurvaturePerM(List.of(0.0, 0.0));
        }
        return plan;
    }

    private static DriveResponse danger(double limitM) {
        DriveResponse.Builder response = DriveResponse.newBuilder();
        response.getStopBuilder()
                .setNumber(1)
                .setReason(StopReason.STOP_REASON_BLOCKED)
                .setDanger(true)
                .addLimitsBuilder()
                .setVersion(1)
                .setPositionM(limitM);
        return response.build();
    }

    /** The second 100 m take 5 s at a jerk of 2.4: 10 * 5 + 2.4 * 125 / 6. */
    private static Plan.Builder hurried(double startS) {
        return straight(startS, 100, 0)
                .setVersion(2)
                .setReplacesVersion(1)
                .setEffectiveTimeS(startS + 10)
                .addEdgeIds("bypass")
                .addArcs(Arc.newBuilder()
                        .setStartTimeS(startS + 10)
                        .setPositionM(100)
                        .setSpeedMps(10)
                        .setJerkMps3(2.4))
                .setArrivalTimeS(startS + 15);
    }

    private static void send(Plan.Builder plan, StreamObserver<DriveResponse> responses) {
        responses.onNext(DriveResponse.newBuilder().setPlan(plan).build());
    }

    private ClockReply clock(long id) {
        return ClockReply.newBuilder()
                .setId(id)
                .setServerTimeS(loop.nowS())
                .setRate(1)
                .build();
    }
}
