package dev.interlace.sdk;

import dev.interlace.v1.GetClockRequest;
import dev.interlace.v1.GetClockResponse;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;

/** One clock exchange outside any trip. Confined to the scheduler. */
final class ClockCall extends ClientCall.Listener<GetClockResponse> {
    private final ClientContext context;
    private final CompletableFuture<ServerClock> result;
    private long sentNanos;

    ClockCall(ClientContext context, CompletableFuture<ServerClock> result) {
        this.context = context;
        this.result = result;
    }

    void start() {
        context.connection().retryNow();
        ClientCall<GetClockRequest, GetClockResponse> call =
                context.connection().newCall(RouterServiceGrpc.getGetClockMethod());
        call.start(this, new Metadata());
        call.request(1);
        sentNanos = context.scheduler().nanoTime();
        call.sendMessage(GetClockRequest.getDefaultInstance());
        call.halfClose();
        context.scheduler().schedule(() -> call.cancel("no answer in time", null), Connection.REPLY_TIMEOUT_NANOS);
    }

    @Override
    public void onMessage(GetClockResponse response) {
        try {
            result.complete(context.clocks().observe(sentNanos, response.getClock()));
        } catch (MalformedException e) {
            result.completeExceptionally(new IOException(e.getMessage()));
        }
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
        if (!result.isDone()) {
            result.completeExceptionally(new IOException(Messages.describe(status)));
        }
    }
}
