package dev.interlace.simulator.fleet;

import java.util.function.Supplier;

/** Hears everything that happens to the vehicles as it happens, on the scheduler. */
@FunctionalInterface
public interface Story {
    /** Listens to nothing, so that no text is made. */
    Story UNTOLD = (subject, what) -> {};

    void tell(String subject, Supplier<String> what);
}
