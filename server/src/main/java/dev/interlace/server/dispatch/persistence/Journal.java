package dev.interlace.server.dispatch.persistence;

import java.util.List;
import java.util.Optional;

/** Where outcomes are kept for the next server. No method blocks. */
public interface Journal {
    /**
     * Stores an outcome after those before it, and then runs the tasks in order, on any thread. If that fails, neither
     * they nor any later ones ever run.
     */
    void append(PlanningOutcome outcome, List<Runnable> onceStored);

    /** How long that has lately taken, on the server's clock. */
    double delayS();

    /** For people: why it cannot take more trips for now, if it cannot. */
    Optional<String> shortage();
}
