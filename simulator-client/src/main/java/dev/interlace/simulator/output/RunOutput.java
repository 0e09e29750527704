package dev.interlace.simulator.output;

import dev.interlace.simulator.fleet.FleetObserver;
import dev.interlace.simulator.fleet.Summary;
import java.time.Duration;

/** Something that follows a run and has a last word on it. */
public interface RunOutput extends FleetObserver {
    /** The run has come to its end, soundly or not. */
    void finish(Summary summary, Duration wallTime);
}
