package dev.interlace.simulator.fleet;

import dev.interlace.v1.DescribeNetworkRequest;
import dev.interlace.v1.DescribeNetworkResponse;
import dev.interlace.v1.Edge;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Asks a server for its map, which random demand needs and vehicles do not. */
public final class MapQuery implements StreamObserver<DescribeNetworkResponse> {
    private final List<Edge> edges = new ArrayList<>();
    private final CompletableFuture<List<Edge>> result = new CompletableFuture<>();

    private MapQuery() {}

    public static CompletableFuture<List<Edge>> start(RouterServiceGrpc.RouterServiceStub router) {
        MapQuery query = new MapQuery();
        router.describeNetwork(DescribeNetworkRequest.getDefaultInstance(), query);
        return query.result;
    }

    @Override
    public void onNext(DescribeNetworkResponse part) {
        edges.addAll(part.getEdgesList());
    }

    @Override
    public void onError(Throwable cause) {
        result.completeExceptionally(cause);
    }

    @Override
    public void onCompleted() {
        result.complete(edges);
    }
}
