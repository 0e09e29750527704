package dev.interlace.server.steering;

import dev.interlace.server.network.AxlePath;
import java.util.List;

/**
 * The middle of a long track, where a vehicle's path depends on that track alone. Manoeuvres lead from one midsection
 * to the next. A midsection may be a single pose.
 *
 * @param entry what a manoeuvre ends with to join it, with its station on the track
 * @param exit what a manoeuvre starts with to leave it
 */
record Midsection(SplineFit.End entry, List<AxlePath.Pose> poses, SplineFit.End exit) {}
