package dev.interlace.simulator.fleet;

import com.google.common.util.concurrent.FutureCallback;
import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ListenableFuture;
import dev.interlace.simulator.faults.Timeline;
import dev.interlace.v1.BlockedPlace;
import dev.interlace.v1.ClearVehicleRequest;
import dev.interlace.v1.CloseEdgeRequest;
import dev.interlace.v1.CloseLaneRequest;
import dev.interlace.v1.GetStatusRequest;
import dev.interlace.v1.GetStatusResponse;
import dev.interlace.v1.ListBlockedPlacesRequest;
import dev.interlace.v1.OpenEdgeRequest;
import dev.interlace.v1.OpenLaneRequest;
import dev.interlace.v1.OperatorServiceGrpc;
import dev.interlace.v1.OperatorServiceGrpc.OperatorServiceFutureStub;
import dev.interlace.v1.TripState;
import io.grpc.Channel;
import io.grpc.Status;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The operator's calls, over a link with no faults. Call it on the scheduler, where it answers too. */
public final class Operator {
    private static final double RETRY_S = 1;

    private final OperatorServiceFutureStub service;
    private final Timeline time;
    private final Queue<Supplier<ListenableFuture<?>>> roadChanges = new ArrayDeque<>();

    public Operator(Channel channel, Timeline time) {
        this.service = OperatorServiceGrpc.newFutureStub(channel);
        this.time = time;
    }

    public void close(String edgeId) {
        enqueue(() -> service.closeEdge(
                CloseEdgeRequest.newBuilder().setEdgeId(edgeId).build()));
    }

    public void open(String edgeId) {
        enqueue(() ->
                service.openEdge(OpenEdgeRequest.newBuilder().setEdgeId(edgeId).build()));
    }

    public void closeLane(String laneId) {
        enqueue(() -> service.closeLane(
                CloseLaneRequest.newBuilder().setLaneId(laneId).build()));
    }

    public void openLane(String laneId) {
        enqueue(() ->
                service.openLane(OpenLaneRequest.newBuilder().setLaneId(laneId).build()));
    }

    /** Runs one of the two tasks: the second if the server refuses, or cannot be reached. */
    void clear(String vehicleId, Runnable onCleared, Runnable onFailure) {
        ClearVehicleRequest request =
                ClearVehicleRequest.newBuilder().setVehicleId(vehicleId).build();
        await(service.clearVehicle(request), response -> onCleared.run(), failure -> onFailure.run());
    }

    /** The ids of the vehicles that the server says are locked in each other's way. One that is down says nothing. */
    public void locked(Consumer<List<String>> onAnswer) {
        await(
                service.listBlockedPlaces(ListBlockedPlacesRequest.getDefaultInstance()),
                blocked -> onAnswer.accept(blocked.getPlacesList().stream()
                        .filter(place -> place.getState() == TripState.TRIP_STATE_LOCKED)
                        .map(BlockedPlace::getVehicleId)
                        .toList()),
                failure -> {
                    if (Status.fromThrowable(failure).getCode() != Status.Code.UNAVAILABLE) {
                        throw new IllegalStateException("the server gave no blocked places", failure);
                    }
                });
    }

    public void status(Consumer<GetStatusResponse> onAnswer) {
        await(service.getStatus(GetStatusRequest.getDefaultInstance()), onAnswer, failure -> {
            throw new IllegalStateException("the server gave no status", failure);
        });
    }

    /** One at a time, so that a close and an open of one edge cannot change places. */
    private void enqueue(Supplier<ListenableFuture<?>> change) {
        roadChanges.add(change);
        if (roadChanges.size() == 1) {
            sendNext();
        }
    }

    private void sendNext() {
        if (!roadChanges.isEmpty()) {
            await(
                    roadChanges.element().get(),
                    response -> {
                        roadChanges.remove();
                        sendNext();
                    },
                    this::retry);
        }
    }

    private void retry(Throwable failure) {
        Status status = Status.fromThrowable(failure);
        if (status.getCode() != Status.Code.UNAVAILABLE) {
            throw new IllegalStateException("the server refused to close or open a road: " + status, failure);
        }
        time.after(RETRY_S, this::sendNext);
    }

    private <T> void await(ListenableFuture<T> call, Consumer<T> onAnswer, Consumer<Throwable> onFailure) {
        FutureCallback<T> callback = new FutureCallback<>() {
            @Override
            public void onSuccess(@Nullable T answer) {
                onAnswer.accept(Objects.requireNonNull(answer));
            }

            @Override
            public void onFailure(Throwable failure) {
                onFailure.accept(failure);
            }
        };
        Futures.addCallback(call, callback, task -> time.after(0, task));
    }
}
