package dev.interlace.server.dispatch.link;

import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Route;

/** As much of a plan as it takes to check a report. A member that has no timetable can have one. */
public record ExpectedMotion(Route route, Trajectory trajectory) {}
