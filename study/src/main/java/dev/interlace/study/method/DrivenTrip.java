package dev.interlace.study.method;

import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Route;

/** What one vehicle drove, whichever method planned it. */
record DrivenTrip(Route route, Trajectory trajectory) {}
