package dev.interlace.server.routing;

import dev.interlace.server.timetable.Plan;

/**
 * A new plan for a trip. It equals the trip's present plan, if there is one, until {@code effectiveS}.
 *
 * @param rebased unless this is true: then it goes on from where the vehicle was seen, along the same route
 */
public record Move(RoutedTrip trip, Plan plan, double effectiveS, boolean rebased) {
    public Move(RoutedTrip trip, Plan plan, double effectiveS) {
        this(trip, plan, effectiveS, false);
    }
}
