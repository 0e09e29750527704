package dev.interlace.sdk;

import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one trip supplied with a stream that answers. Confined to the scheduler.
 *
 * <p>A silent stream cannot be told from a slow one, and dropping it early would cut off a slow link for good. So
 * others are opened beside it, one each time the newest is overdue, and the first that answers carries the trip. After
 * an outage the way back is then at most a pause between pings, one wait for a reply and a round trip: 1 + 0.75 s
 * and the round trip.
 */
final class ServerLink implements DriveStream.Owner {
    /** Hears the stream that carries the trip. */
    interface Owner {
        void onClock(ServerClock clock);

        void onMessage(DriveResponse response, ServerClock clock);

        void onEnded(TripEnd end);

        /** A stream has failed, so there is none until the next {@link #onClock}. */
        void onDown();
    }

    private final ClientContext context;
    private final TripListener listener;
    private final Owner owner;
    private final List<DriveStream> candidates = new ArrayList<>();
    private @Nullable DriveStream current;
    private @Nullable DriveStream newest;
    private int failures;

    ServerLink(ClientContext context, TripListener listener, Owner owner) {
        this.context = context;
        this.listener = listener;
        this.owner = owner;
    }

    /** The first stream can be sent on at once. */
    void open() {
        current = new DriveStream(context, this);
        newest = current;
        current.start();
    }

    /** Whether there is a stream with no reply overdue. */
    boolean isUp() {
        return current != null && current == newest;
    }

    void report(DriveRequest report) {
        if (current != null) {
            current.report(report);
        }
    }

    void send(DriveRequest request) {
        if (current != null) {
            current.send(request);
        }
    }

    void ping() {
        if (current != null) {
            current.ping();
        }
    }

    /** For good. */
    void close() {
        if (current != null) {
            current.close();
        }
        current = null;
        newest = null;
        dropCandidates();
    }

    @Override
    public void onClock(DriveStream stream, ServerClock clock) {
        if (current != null && current != stream) {
            current.abort(DriveStream.NO_ANSWER);
            lose(DriveStream.NO_ANSWER);
        }
        current = stream;
        newest = stream;
        candidates.remove(stream);
        dropCandidates();
        if (failures > 0) {
            failures = 0;
            Callbacks.run(listener::onLinkRestored);
        }
        owner.onClock(clock);
    }

    @Override
    public void onMessage(DriveResponse response, ServerClock clock) {
        owner.onMessage(response, clock);
    }

    @Override
    public void onEnded(TripEnd end) {
        owner.onEnded(end);
    }

    @Override
    public void onSlow(DriveStream stream) {
        if (stream == newest) {
            context.connection().noteSilence();
            tryAfter(stream);
        }
    }

    @Override
    public void onBroken(DriveStream stream, String cause) {
        candidates.remove(stream);
        if (stream == newest) {
            context.scheduler()
                    .schedule(() -> tryAfter(stream), context.connection().backoffNanos(failures));
        }
        if (current == null || current == stream) {
            lose(cause);
        }
    }

    private void tryAfter(DriveStream last) {
        if (last == newest) {
            context.connection().retryNow();
            newest = new DriveStream(context, this);
            candidates.add(newest);
            newest.start();
        }
    }

    private void lose(String cause) {
        current = null;
        if (failures++ == 0) {
            Callbacks.run(() -> listener.onLinkLost(cause));
        }
        owner.onDown();
    }

    private void dropCandidates() {
        candidates.forEach(stream -> stream.abort("this stream is not needed"));
        candidates.clear();
    }
}
