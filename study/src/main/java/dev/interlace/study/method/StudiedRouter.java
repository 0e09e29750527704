package dev.interlace.study.method;

import dev.interlace.server.routing.Itinerary;
import java.util.List;
import java.util.Optional;

/** A method at work: vehicles join it in order of departure, and drive what it plans. */
interface StudiedRouter {
    void join(Itinerary itinerary);

    /** For everybody who has joined, in that order: what was driven, or will be if nobody else joins. */
    List<DrivenTrip> drives();

    /** The work that the last join took, if the method counts it in runs of Algorithm 3. */
    Optional<JoinSize> lastEffort();

    LegTally legs();
}
