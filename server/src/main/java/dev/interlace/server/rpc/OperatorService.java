package dev.interlace.server.rpc;

import dev.interlace.server.dispatch.Dispatcher;
import dev.interlace.server.dispatch.Operations;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.EdgeLane;
import dev.interlace.server.network.Network;
import dev.interlace.v1.AddMemberRequest;
import dev.interlace.v1.AddMemberResponse;
import dev.interlace.v1.BlockedPlace;
import dev.interlace.v1.ClearSilentVehiclesRequest;
import dev.interlace.v1.ClearSilentVehiclesResponse;
import dev.interlace.v1.ClearVehicleRequest;
import dev.interlace.v1.ClearVehicleResponse;
import dev.interlace.v1.CloseEdgeRequest;
import dev.interlace.v1.CloseEdgeResponse;
import dev.interlace.v1.CloseLaneRequest;
import dev.interlace.v1.CloseLaneResponse;
import dev.interlace.v1.GetStatusRequest;
import dev.interlace.v1.GetStatusResponse;
import dev.interlace.v1.ListBlockedPlacesRequest;
import dev.interlace.v1.ListBlockedPlacesResponse;
import dev.interlace.v1.ListMembersRequest;
import dev.interlace.v1.ListMembersResponse;
import dev.interlace.v1.ListTripsRequest;
import dev.interlace.v1.ListTripsResponse;
import dev.interlace.v1.OpenEdgeRequest;
import dev.interlace.v1.OpenEdgeResponse;
import dev.interlace.v1.OpenLaneRequest;
import dev.interlace.v1.OpenLaneResponse;
import dev.interlace.v1.OperatorServiceGrpc;
import dev.interlace.v1.RemoveMemberRequest;
import dev.interlace.v1.RemoveMemberResponse;
import dev.interlace.v1.SetDrainingRequest;
import dev.interlace.v1.SetDrainingResponse;
import dev.interlace.v1.TransferLeadershipRequest;
import dev.interlace.v1.TransferLeadershipResponse;
import dev.interlace.v1.TripState;
import dev.interlace.v1.TripSummary;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Implements {@code interlace.v1.OperatorService}. */
public final class OperatorService extends OperatorServiceGrpc.OperatorServiceImplBase {
    private static final int PAGE_SIZE = 1000;

    private final Network network;
    private final Operations operations;
    private final Dispatcher dispatcher;
    private final EventLoop loop;
    private final ActivityListener activity;
    private final ServerControl control;

    public OperatorService(
            Network network, Dispatcher dispatcher, EventLoop loop, ActivityListener activity, ServerControl control) {
        this.control = control;
        this.network = network;
        this.operations = dispatcher.operations();
        this.dispatcher = dispatcher;
        this.activity = activity;
        this.loop = loop;
    }

    @Override
    public void closeEdge(CloseEdgeRequest request, StreamObserver<CloseEdgeResponse> response) {
        act("closed edge " + ClientText.quoted(request.getEdgeId()), response, () -> {
            operations.close(edge(request.getEdgeId()));
            return CloseEdgeResponse.getDefaultInstance();
        });
    }

    @Override
    public void openEdge(OpenEdgeRequest request, StreamObserver<OpenEdgeResponse> response) {
        act("opened edge " + ClientText.quoted(request.getEdgeId()), response, () -> {
            operations.open(edge(request.getEdgeId()));
            return OpenEdgeResponse.getDefaultInstance();
        });
    }

    @Override
    public void closeLane(CloseLaneRequest request, StreamObserver<CloseLaneResponse> response) {
        act("closed lane " + ClientText.quoted(request.getLaneId()), response, () -> {
            operations.close(lane(request.getLaneId()));
            return CloseLaneResponse.getDefaultInstance();
        });
    }

    @Override
    public void openLane(OpenLaneRequest request, StreamObserver<OpenLaneResponse> response) {
        act("opened lane " + ClientText.quoted(request.getLaneId()), response, () -> {
            operations.open(lane(request.getLaneId()));
            return OpenLaneResponse.getDefaultInstance();
        });
    }

    @Override
    public void clearVehicle(ClearVehicleRequest request, StreamObserver<ClearVehicleResponse> response) {
        String vehicle = "vehicle " + ClientText.quoted(request.getVehicleId());
        act("cleared " + vehicle, response, () -> switch (operations.clear(request.getVehicleId())) {
            case DONE -> ClearVehicleResponse.getDefaultInstance();
            case UNKNOWN_VEHICLE -> throw failure(Status.NOT_FOUND, vehicle + " is on no trip");
            case STILL_DRIVING -> throw failure(Status.FAILED_PRECONDITION, vehicle + " is driving, or about to");
        });
    }

    @Override
    public void clearSilentVehicles(
            ClearSilentVehiclesRequest request, StreamObserver<ClearSilentVehiclesResponse> response) {
        act(
                "cleared all silent vehicles",
                response,
                () -> ClearSilentVehiclesResponse.newBuilder()
                        .setClearedTrips(operations.clearSilent())
                        .build());
    }

    @Override
    public void listTrips(ListTripsRequest request, StreamObserver<ListTripsResponse> response) {
        answer(response, () -> {
            List<Operations.TripView> trips = operations.trips(request.getPageToken(), PAGE_SIZE + 1);
            ListTripsResponse.Builder page = ListTripsResponse.newBuilder();
            trips.stream().limit(PAGE_SIZE).forEach(trip -> page.addTrips(summary(trip)));
            return page.setNextPageToken(
                            trips.size() > PAGE_SIZE ? trips.get(PAGE_SIZE - 1).vehicleId() : "")
                    .build();
        });
    }

    @Override
    public void listBlockedPlaces(
            ListBlockedPlacesRequest request, StreamObserver<ListBlockedPlacesResponse> response) {
        answer(response, () -> {
            ListBlockedPlacesResponse.Builder blocked = ListBlockedPlacesResponse.newBuilder();
            operations.closedEdges().forEach(edge -> blocked.addClosedEdgeIds(edge.id()));
            operations.closedLanes().forEach(lane -> blocked.addClosedLaneIds(lane.id()));
            for (Operations.BlockedPlace place : operations.blockedPlaces()) {
                blocked.addPlaces(BlockedPlace.newBuilder()
                        .setVehicleId(place.vehicleId())
                        .setState(state(place.state()))
                        .setLaneId(place.laneId())
                        .setXM(place.place().x())
                        .setYM(place.place().y()));
            }
            return blocked.build();
        });
    }

    @Override
    public void getStatus(GetStatusRequest request, StreamObserver<GetStatusResponse> response) {
        answer(response, () -> {
            Operations.Status status = operations.status();
            return GetStatusResponse.newBuilder()
                    .setServerTimeS(status.timeS())
                    .setTrips(status.trips())
                    .setStoppedTrips(status.stoppedTrips())
                    .setClosedEdges(status.closedEdges())
                    .setClosedLanes(status.closedLanes())
                    .setBookedPlans(status.plans())
                    .setBookedPassages(status.passages())
                    .setDangerWarnings(status.dangerWarnings())
                    .setOverdueTrips(status.overdueTrips())
                    .setQueuedTrips(status.queuedTrips())
                    .setMeanDelayS(status.meanDelayS())
                    .setDraining(control.isDraining())
                    .addAllMissingMemberIds(control.missingMemberIds())
                    .build();
        });
    }

    @Override
    public void setDraining(SetDrainingRequest request, StreamObserver<SetDrainingResponse> response) {
        String action = request.getDraining() ? "began to drain the server" : "stopped draining the server";
        decide(action, control.setDraining(request.getDraining()), response, SetDrainingResponse.getDefaultInstance());
    }

    @Override
    public void listMembers(ListMembersRequest request, StreamObserver<ListMembersResponse> response) {
        answer(
                response,
                () -> ListMembersResponse.newBuilder()
                        .addAllMembers(control.members())
                        .build());
    }

    @Override
    public void addMember(AddMemberRequest request, StreamObserver<AddMemberResponse> response) {
        String action = "added member " + ClientText.quoted(request.getMemberId());
        decide(action, control.addMember(request), response, AddMemberResponse.getDefaultInstance());
    }

    @Override
    public void removeMember(RemoveMemberRequest request, StreamObserver<RemoveMemberResponse> response) {
        String action = "removed member " + ClientText.quoted(request.getMemberId());
        decide(
                action,
                control.removeMember(request.getMemberId()),
                response,
                RemoveMemberResponse.getDefaultInstance());
    }

    @Override
    public void transferLeadership(
            TransferLeadershipRequest request, StreamObserver<TransferLeadershipResponse> response) {
        String action = "handed the lead to member " + ClientText.quoted(request.getMemberId());
        decide(
                action,
                control.handOver(request.getMemberId()),
                response,
                TransferLeadershipResponse.getDefaultInstance());
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failure goes to the caller.
    private <T> void decide(String action, CompletableFuture<?> stored, StreamObserver<T> response, T answer) {
        String caller = Caller.CURRENT.get().name();
        ((ServerCallStreamObserver<T>) response).setOnCancelHandler(() -> {});
        stored.whenComplete((done, failure) -> {
            if (failure != null) {
                response.onError(Status.fromThrowable(failure).asException());
            } else {
                activity.operated(caller, action);
                response.onNext(answer);
                response.onCompleted();
            }
        });
    }

    private <T> void act(String action, StreamObserver<T> response, Supplier<T> work) {
        String caller = Caller.CURRENT.get().name();
        answer(response, () -> {
            T done = work.get();
            dispatcher.whenStored(() -> activity.operated(caller, action));
            return done;
        });
    }

    private <T> void answer(StreamObserver<T> response, Supplier<T> work) {
        // Without a handler, answering a caller that has gone would throw on the loop.
        ((ServerCallStreamObserver<T>) response).setOnCancelHandler(() -> {});
        loop.execute(() -> {
            try {
                T answer = work.get();
                dispatcher.whenStored(() -> {
                    response.onNext(answer);
                    response.onCompleted();
                });
            } catch (StatusRuntimeException e) {
                dispatcher.whenStored(() -> response.onError(e));
            }
        });
    }

    private Edge edge(String id) {
        return network.edge(id)
                .orElseThrow(() ->
                        failure(Status.NOT_FOUND, "unknown edge " + ClientText.quoted(id) + network.edgeHint(id)));
    }

    private EdgeLane lane(String id) {
        return network.lane(id)
                .orElseThrow(() ->
                        failure(Status.NOT_FOUND, "unknown lane " + ClientText.quoted(id) + network.laneHint(id)));
    }

    private static StatusRuntimeException failure(Status status, String detail) {
        return status.withDescription(detail).asRuntimeException();
    }

    private static TripSummary summary(Operations.TripView trip) {
        TripSummary.Builder summary = TripSummary.newBuilder()
                .setVehicleId(trip.vehicleId())
                .setState(state(trip.state()))
                .setConnected(trip.connected())
                .setEdgeId(trip.edge().id())
                .setDestinationEdgeId(trip.destination().id())
                .setDetail(trip.detail());
        trip.arrivalS().ifPresent(summary::setArrivalTimeS);
        return summary.build();
    }

    private static TripState state(Operations.Condition state) {
        return TripState.valueOf("TRIP_STATE_" + state.name());
    }
}
