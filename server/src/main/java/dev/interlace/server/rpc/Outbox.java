package dev.interlace.server.rpc;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The sending side of a stream, for any thread. gRPC would queue without limit for a client that does not read. This
 * holds back messages until the stream is ready, and keeps only the newest on each topic.
 */
final class Outbox<T> {
    private final ServerCallStreamObserver<T> stream;

    @GuardedBy("this")
    private final Map<Object, Supplier<T>> unsent = new LinkedHashMap<>();

    @GuardedBy("this")
    private boolean closed;

    /** Make it before the service method returns. {@code onCancel} runs if the call is cut off. */
    Outbox(ServerCallStreamObserver<T> stream, Runnable onCancel) {
        this.stream = stream;
        stream.setOnReadyHandler(this::flush);
        stream.setOnCancelHandler(() -> {
            discard();
            onCancel.run();
        });
    }

    /** Sends a message, unless a newer one on the topic comes before the stream is ready. */
    synchronized void send(Object topic, Supplier<T> message) {
        if (!closed) {
            unsent.put(topic, message);
            flush();
        }
    }

    synchronized void withdraw(Object topic) {
        unsent.remove(topic);
    }

    /** Drops what is unsent, sends a last message if there is one, and ends the stream. */
    synchronized void close(@Nullable T last, Status status) {
        if (closed) {
            return;
        }
        discard();
        if (last != null) {
            stream.onNext(last);
        }
        if (status.isOk()) {
            stream.onCompleted();
        } else {
            stream.onError(status.asRuntimeException());
        }
    }

    private synchronized void discard() {
        closed = true;
        unsent.clear();
    }

    private synchronized void flush() {
        while (!unsent.isEmpty() && stream.isReady()) {
            Iterator<Supplier<T>> oldest = unsent.values().iterator();
            Supplier<T> message = oldest.next();
            oldest.remove();
            stream.onNext(message.get());
        }
    }
}
