package dev.interlace.testkit;

import com.google.common.util.concurrent.UncheckedExecutionException;
import dev.interlace.server.embedded.EmbeddedServer;
import dev.interlace.v1.ClearVehicleRequest;
import dev.interlace.v1.CloseEdgeRequest;
import dev.interlace.v1.CloseLaneRequest;
import dev.interlace.v1.OpenEdgeRequest;
import dev.interlace.v1.OpenLaneRequest;
import dev.interlace.v1.OperatorServiceGrpc;
import io.grpc.Status;
import java.util.concurrent.Future;

/** The operator's calls. Each returns once the server has acted, and a refusal is the caller's mistake. */
final class Operator {
    private final EmbeddedServer server;
    private final OperatorServiceGrpc.OperatorServiceFutureStub service;

    Operator(EmbeddedServer server) {
        this.server = server;
        this.service = OperatorServiceGrpc.newFutureStub(server.channel());
    }

    void close(String edgeId) {
        await(service.closeEdge(CloseEdgeRequest.newBuilder().setEdgeId(edgeId).build()));
    }

    void open(String edgeId) {
        await(service.openEdge(OpenEdgeRequest.newBuilder().setEdgeId(edgeId).build()));
    }

    void closeLane(String laneId) {
        await(service.closeLane(CloseLaneRequest.newBuilder().setLaneId(laneId).build()));
    }

    void openLane(String laneId) {
        await(service.openLane(OpenLaneRequest.newBuilder().setLaneId(laneId).build()));
    }

    void clear(String vehicleId) {
        await(service.clearVehicle(
                ClearVehicleRequest.newBuilder().setVehicleId(vehicleId).build()));
    }

    private void await(Future<?> call) {
        try {
            server.await(call);
        } catch (UncheckedExecutionException e) {
            throw new IllegalArgumentException(Status.fromThrowable(e).getDescription(), e);
        }
    }
}
