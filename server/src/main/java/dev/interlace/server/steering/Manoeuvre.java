package dev.interlace.server.steering;

import dev.interlace.server.network.Track;
import java.util.List;

/**
 * The tracks from one {@link Midsection} to the next, whose path is fitted as a whole: a turn with its approach, say,
 * or several with only short tracks between them.
 *
 * @param leavesMidsection whether it starts on its first track's midsection, or else at the start of that track and of
 *     the route
 * @param joinsMidsection whether it ends on its last track's midsection, or else at the end of that track and of the
 *     route
 */
record Manoeuvre(List<Track> tracks, boolean leavesMidsection, boolean joinsMidsection) {}
