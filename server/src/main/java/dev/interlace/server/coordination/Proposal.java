package dev.interlace.server.coordination;

import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Plan;
import java.util.List;

/** A plan that clashes with nobody but the trips that it displaces, given with all those clashes. */
public record Proposal(Plan plan, List<Clash> displaced) {
    /** Whether it displaces the other plan of that clash. */
    boolean displaces(Clash clash) {
        return displaced.stream()
                .anyMatch(own -> own.theirs().plan().equals(clash.theirs().plan()));
    }
}
