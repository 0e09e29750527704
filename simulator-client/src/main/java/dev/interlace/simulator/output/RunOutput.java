package dev.interlace.simulator.output;

import dev.interlace.simulator.demand.Demand;
import dev.interlace.simulator.fleet.FleetObserver;
import dev.interlace.simulator.fleet.Summary;
import dev.interlace.v1.Edge;
import java.time.Duration;
import java.util.List;

/** Something that follows a run and has a last word on it. */
public interface RunOutput extends FleetObserver {
    /** The run is about to begin, on this map. */
    default void start(List<Edge> edges, Demand demand) {}

    /** The run has come to its end, soundly or not. */
    void finish(Summary summary, Duration wallTime);
}
