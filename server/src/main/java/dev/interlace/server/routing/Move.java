package dev.interlace.server.routing;

import dev.interlace.server.timetable.Plan;

/** A new plan for a trip. It equals the trip's present plan, if there is one, until {@code effectiveS}. */
public record Move(RoutedTrip trip, Plan plan, double effectiveS) {}
