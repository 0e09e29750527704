package dev.interlace.sdk;

import dev.interlace.v1.DriveResponse;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Goes on trying to say that a vehicle has arrived, after its trip has ended for the application. The server cannot
 * know that a vehicle which is out of reach never heard an order to stop, and keeps its place blocked until it is told.
 * Confined to the scheduler.
 */
final class ArrivalSender implements ServerLink.Owner {
    private static final long PATIENCE_NANOS = TimeUnit.MINUTES.toNanos(10);

    private final RepeatedRequests requests;
    private final ServerLink link;
    private final Consumer<ArrivalSender> onOver;
    private boolean said;

    ArrivalSender(ClientContext context, RepeatedRequests requests, Consumer<ArrivalSender> onOver) {
        this.requests = requests;
        this.link = new ServerLink(context, new TripListener() {}, this);
        this.onOver = onOver;
    }

    void start(Scheduler scheduler) {
        link.open();
        if (!requests.hadLimit()) {
            scheduler.schedule(this::close, PATIENCE_NANOS);
        }
    }

    void close() {
        link.close();
        onOver.accept(this);
    }

    @Override
    public void onClock(ServerClock clock) {
        if (!said) {
            said = true;
            requests.greeting(clock).forEach(link::send);
        }
    }

    @Override
    public void onMessage(DriveResponse response, ServerClock clock) {
        // Arrived answers whatever was still open.
    }

    @Override
    public void onEnded(TripEnd end) {
        close();
    }

    @Override
    public void onDown() {
        said = false;
    }
}
