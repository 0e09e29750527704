package dev.interlace.server.rpc;

import dev.interlace.server.members.Arrival;
import dev.interlace.server.members.Delivery;
import dev.interlace.server.members.QuoteCall;
import dev.interlace.v1.GetQuoteRequest;
import dev.interlace.v1.GetQuoteResponse;
import io.grpc.stub.StreamObserver;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** On a member: the requests for quotes that it has passed to a leader. Thread-safe. */
final class RelayedQuotes {
    private record Call(StreamHolder.Uplink to, Consumer<GetQuoteResponse> caller, StreamObserver<?> response) {}

    private final Map<Long, Call> calls = new ConcurrentHashMap<>();

    void pass(long id, GetQuoteRequest request, StreamObserver<GetQuoteResponse> response, StreamHolder.Uplink to) {
        calls.put(id, new Call(to, RouterService.once(response), response));
        QuoteCall.Builder call = QuoteCall.newBuilder()
                .setClient(Caller.CURRENT.get().asClient())
                .setRequest(request.toByteString());
        to.arrivals().add(Arrival.newBuilder().setStream(id).setQuote(call).build());
    }

    void deliver(Delivery delivery) {
        Optional.ofNullable(calls.remove(delivery.getStream()))
                .ifPresent(call -> call.caller().accept(delivery.getQuote()));
    }

    void lose(StreamHolder.Uplink lost, Unavailable why) {
        calls.forEach((id, call) -> {
            if (call.to().equals(lost) && calls.remove(id, call)) {
                call.response().onError(why.exception());
            }
        });
    }
}
