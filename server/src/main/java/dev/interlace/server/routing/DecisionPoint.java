package dev.interlace.server.routing;

import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.List;

/**
 * The first place at which a vehicle still has a choice of route.
 *
 * @param fixed the tracks that it is committed to; none while it is off the road
 * @param timeS when it could be at the end of those, or else depart
 * @param waypoints the edge that it is on there, then those that it has yet to drive
 * @param reached how many of the targets lie on the fixed tracks
 */
record DecisionPoint(
        Vehicle vehicle,
        List<Track> fixed,
        double timeS,
        double speedMps,
        List<Edge> waypoints,
        Targets targets,
        int reached) {
    static DecisionPoint atOrigin(Itinerary itinerary, double timeS) {
        double departureS = Math.max(timeS, itinerary.earliestDepartureS());
        return new DecisionPoint(
                itinerary.vehicle(),
                List.of(),
                departureS,
                itinerary.departureSpeedMps(),
                itinerary.waypoints(),
                itinerary.targets(),
                0);
    }

    /** For a change that takes effect at that instant. */
    static DecisionPoint of(RoutedTrip trip, double effectiveS) {
        Plan plan = trip.planOnRoadAt(effectiveS);
        if (plan == null) {
            return atOrigin(trip.itinerary(), effectiveS);
        }
        Vehicle vehicle = trip.itinerary().vehicle();
        Route route = plan.route();
        State state = plan.trajectory().commandStateAt(effectiveS);
        // Keep every track that it blocks by then, or could not slow down before, or has begun to steer for.
        double standM = state.positionM() + vehicle.brakingDistanceM(state.speedMps());
        int last = route.indexAt(standM);
        while (last + 1 < route.size()
                && (route.track(last).kind() == Track.Kind.CROSSING
                        || route.forkM(last) < standM
                        || plan.trajectory().reachTimeS(route.endM(last)) <= effectiveS)) {
            last++;
        }
        List<Track> fixed = route.tracks().subList(0, last + 1);
        Trajectory fastest = plan.course().profile().trajectoryFrom(state);
        State there = fastest.stateAt(fastest.passTimeS(route.endM(last)));
        double thereS = there.timeS() + vehicle.smoothingS() / 2;
        Targets targets = trip.itinerary().targets();
        if (targets.isEmpty()) {
            return new DecisionPoint(
                    vehicle, fixed, thereS, there.speedMps(), waypointsAfter(fixed, trip.itinerary()), targets, 0);
        }
        Edge here = fixed.get(last).edge();
        // A new destination may be an edge that it has already driven.
        int reached = Math.min(
                targets.reachedOn(fixed),
                targets.size() - (here == trip.itinerary().destination() ? 0 : 1));
        return new DecisionPoint(
                vehicle, fixed, thereS, there.speedMps(), targets.edgesFrom(here, reached), targets, reached);
    }

    private static List<Edge> waypointsAfter(List<Track> driven, Itinerary itinerary) {
        List<Edge> all = itinerary.waypoints();
        int passed = 0;
        for (Track track : driven) {
            if (track.startsEdge() && passed < all.size() && track.edge() == all.get(passed)) {
                passed++;
            }
        }
        Edge here = driven.get(driven.size() - 1).edge();
        if (passed == all.size() && here != itinerary.destination()) {
            // A new destination may be an edge that it has already driven.
            passed--;
        }
        List<Edge> waypoints = new ArrayList<>(List.of(here));
        waypoints.addAll(all.subList(passed, all.size()));
        return waypoints;
    }

    DecisionPoint towards(Edge destination) {
        Edge here = waypoints.get(0);
        List<Edge> edges = here == destination ? List.of(here) : List.of(here, destination);
        Targets kept = fixed.isEmpty() && !targets.isEmpty() ? targets.towards(destination, 1) : Targets.NONE;
        return new DecisionPoint(vehicle, fixed, timeS, speedMps, edges, kept, 0);
    }

    /** The edges of a route that begins with the fixed tracks, from the decision point's edge on. */
    List<Edge> edgesOnward(Route route) {
        List<Edge> edges = route.edges();
        int entered = (int) fixed.stream().filter(Track::startsEdge).count();
        return edges.subList(Math.max(0, entered - 1), edges.size());
    }
}
