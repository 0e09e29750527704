package dev.interlace.server.embedded;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import java.util.concurrent.Executor;

/**
 * Turns an exception in a service into a task that throws it. gRPC would only log it and break the stream, and the
 * vehicle would reconnect and meet the same fault for ever.
 */
final class RethrowingInterceptor implements ServerInterceptor {
    private final Executor loop;

    RethrowingInterceptor(Executor loop) {
        this.loop = loop;
    }

    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        Guarded<Q> listener = new Guarded<>();
        guard(() -> listener.service = next.startCall(call, headers));
        return listener;
    }

    private void guard(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | Error e) {
            loop.execute(() -> {
                throw e;
            });
        }
    }

    private final class Guarded<Q> extends ServerCall.Listener<Q> {
        private ServerCall.Listener<Q> service = new ServerCall.Listener<>() {};

        @Override
        public void onMessage(Q message) {
            guard(() -> service.onMessage(message));
        }

        @Override
        public void onHalfClose() {
            guard(service::onHalfClose);
        }

        @Override
        public void onCancel() {
            guard(service::onCancel);
        }

        @Override
        public void onComplete() {
            guard(service::onComplete);
        }

        @Override
        public void onReady() {
            guard(service::onReady);
        }
    }
}
