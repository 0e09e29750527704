package dev.interlace.sdk;

import dev.interlace.v1.GetQuoteRequest;
import dev.interlace.v1.GetQuoteResponse;
import dev.interlace.v1.Join;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** One request for a quote. Confined to the scheduler. */
final class QuoteCall extends ClientCall.Listener<GetQuoteResponse> {
    /** A quote waits behind every trip that needs a plan. */
    private static final long TIMEOUT_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final CompletableFuture<Quote> result;

    QuoteCall(CompletableFuture<Quote> result) {
        this.result = result;
    }

    void start(ClientContext context, TripRequest request) {
        context.connection().retryNow();
        ClientCall<GetQuoteRequest, GetQuoteResponse> call =
                context.connection().newCall(RouterServiceGrpc.getGetQuoteMethod());
        Join.Builder trip = Messages.newJoin(request).clearTripSecret();
        call.start(this, new Metadata());
        call.request(1);
        call.sendMessage(GetQuoteRequest.newBuilder().setTrip(trip).build());
        call.halfClose();
        context.scheduler().schedule(() -> call.cancel("no answer in time", null), TIMEOUT_NANOS);
    }

    @Override
    public void onMessage(GetQuoteResponse response) {
        if (response.hasQuote()) {
            result.complete(new Quote(response.getQuote()));
        } else {
            result.completeExceptionally(new Quote.RefusedException(Messages.tripEnd(response.getRefusal())));
        }
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
        result.completeExceptionally(new IOException(Messages.describe(status)));
    }
}
