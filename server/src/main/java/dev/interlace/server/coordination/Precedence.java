package dev.interlace.server.coordination;

import dev.interlace.server.timetable.Clash;
import java.util.Set;

/** Decides who gives way in a clash. */
public interface Precedence {
    /** The vehicle being planned gives way to every booked plan. */
    Precedence YIELD = (clash, displaced) -> false;

    /**
     * Whether the vehicle being planned keeps its time, so that the other must plan again.
     *
     * @param displaced the keys of the trips that it already displaces
     */
    boolean displaces(Clash clash, Set<Long> displaced);
}
