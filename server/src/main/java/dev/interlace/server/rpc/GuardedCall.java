package dev.interlace.server.rpc;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;

/**
 * A call that somebody other than its service may end, from any thread. The service then sees it as cancelled, and
 * what it still sends is dropped.
 */
final class GuardedCall<Q, A> extends SimpleForwardingServerCall<Q, A> {
    @GuardedBy("this")
    private boolean closed;

    private volatile boolean cutOff;

    GuardedCall(ServerCall<Q, A> call) {
        super(call);
    }

    synchronized void cutOff(Status status, Metadata trailers) {
        if (!closed) {
            cutOff = true;
            close(status, trailers);
        }
    }

    @Override
    public synchronized void sendHeaders(Metadata headers) {
        if (!closed) {
            super.sendHeaders(headers);
        }
    }

    @Override
    public synchronized void sendMessage(A message) {
        if (!closed) {
            super.sendMessage(message);
        }
    }

    @Override
    public synchronized void close(Status status, Metadata trailers) {
        if (!closed) {
            closed = true;
            super.close(status, trailers);
        }
    }

    /** Wraps the service's listener. {@code onMessage} runs before the service gets each, and may cut the call off. */
    ServerCall.Listener<Q> guard(ServerCall.Listener<Q> listener, Runnable onMessage, Runnable onOver) {
        return new SimpleForwardingServerCallListener<>(listener) {
            @Override
            public void onMessage(Q message) {
                onMessage.run();
                if (!cutOff) {
                    super.onMessage(message);
                }
            }

            @Override
            public void onHalfClose() {
                if (!cutOff) {
                    super.onHalfClose();
                }
            }

            @Override
            public void onCancel() {
                onOver.run();
                super.onCancel();
            }

            @Override
            public void onComplete() {
                onOver.run();
                if (cutOff) {
                    super.onCancel();
                } else {
                    super.onComplete();
                }
            }
        };
    }
}
