package dev.interlace.simulator.fleet;

import dev.interlace.sdk.InterlaceClient;
import dev.interlace.simulator.faults.Radio;
import dev.interlace.simulator.faults.Timeline;
import dev.interlace.v1.Edge;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** A server and the passing of time, as a fleet meets them. Instants are on the server's clock. */
public interface World extends Timeline, AutoCloseable {
    /** A client that is wired to the server and the scheduler. Call it on the scheduler. */
    InterlaceClient.Builder newClient();

    /** The same, with a radio in between. */
    InterlaceClient.Builder newClient(Radio radio);

    Operator operator();

    ServerPromises promises();

    /** The pause between clock exchanges for a vehicle whose link has no faults put into it. */
    Duration faultlessHeartbeat();

    /** The server's map. */
    List<Edge> edges();

    /** Names the clock that the run is on. */
    String clockId();

    /** The earliest instant for a first departure that leaves the fleet time to get ready. */
    double startTimeS();

    /**
     * Lets time pass, and throws whatever a task on the scheduler has thrown.
     *
     * @return true if the server has certainly reached the instant; false if it is worth looking at {@link #loss()}
     *     before asking again
     */
    boolean advanceTo(double timeS);

    /** Why the server will admit nobody any more, if so. */
    Optional<String> loss();

    @Override
    void close();
}
