package dev.interlace.server.rpc;

import io.grpc.Status;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The streams that would otherwise stay open for ever when the server stops. Thread-safe. */
public final class OpenStreams {
    private static final Status STOPPING = Status.UNAVAILABLE.withDescription("the server is stopping");

    private final Set<Outbox<?>> open = ConcurrentHashMap.newKeySet();
    private volatile boolean stopping;

    void add(Outbox<?> outbox) {
        open.add(outbox);
        if (stopping) {
            outbox.close(null, STOPPING);
        }
    }

    void remove(Outbox<?> outbox) {
        open.remove(outbox);
    }

    public int count() {
        return open.size();
    }

    /** Ends every stream, present and future, in a way that tells clients to try again. */
    public void closeAll() {
        stopping = true;
        open.forEach(outbox -> outbox.close(null, STOPPING));
    }
}
