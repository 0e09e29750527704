package dev.interlace.server.web;

import dev.interlace.server.dispatch.persistence.SavedTrip.Motion;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Route;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.RoutedTrip;

/**
 * A vehicle's plan, beside what it would do on empty roads.
 *
 * @param unhindered the same route on empty roads, from time 0
 * @param askedS when it asked to leave
 * @param freeFlowS the time of the fastest route on empty roads
 */
record ShownPlan(Route route, Trajectory trajectory, Trajectory unhindered, double askedS, double freeFlowS) {
    static ShownPlan of(Motion motion, RoutedTrip.Goal goal, Ground ground) {
        Itinerary itinerary = goal.itinerary();
        Trajectory own = freeFlow(motion.route(), itinerary, ground);
        Trajectory fastest = motion.route().equals(goal.fastest()) ? own : freeFlow(goal.fastest(), itinerary, ground);
        return new ShownPlan(
                motion.route(),
                motion.trajectory(itinerary.vehicle()),
                own,
                itinerary.earliestDepartureS(),
                fastest.endS());
    }

    /** The ground belongs to the loop, and a course touches it only when it is asked for a sweep. */
    private static Trajectory freeFlow(Route route, Itinerary itinerary, Ground ground) {
        return itinerary.along(route, ground).freeFlow();
    }

    boolean isHolding() {
        return trajectory.endS() >= Trajectory.FOR_EVER_S;
    }

    boolean isOnRoad(double timeS) {
        return trajectory.startS() <= timeS && timeS < trajectory.endS();
    }

    double positionM(double timeS) {
        return trajectory.stateAt(timeS).positionM();
    }

    /** As it will be on arrival; for a vehicle that is held, as it would be with empty roads from now on. */
    double delayS(double nowS) {
        double arrivalS =
                isHolding() ? nowS + unhindered.endS() - unhindered.passTimeS(positionM(nowS)) : trajectory.endS();
        return Math.max(0, arrivalS - askedS - freeFlowS);
    }

    /** How much longer than on empty roads it takes over the edge that it is on, and the intersection after that. */
    double lostOnEdgeS(double nowS) {
        int first = route.indexAt(positionM(nowS));
        int last = first;
        while (first > 0 && !route.track(first).startsEdge()) {
            first--;
        }
        while (last + 1 < route.size() && !route.track(last + 1).startsEdge()) {
            last++;
        }
        double fromM = Math.max(route.startM(first), trajectory.startM());
        double toM = isHolding() ? positionM(nowS) : route.endM(last);
        // A plan that begins with a standstill has stood there since its start.
        double fromS = fromM > trajectory.startM() ? trajectory.passTimeS(fromM) : trajectory.startS();
        double toS = isHolding() ? nowS : trajectory.passTimeS(toM);
        return Math.max(0, toS - fromS - (unhindered.passTimeS(toM) - unhindered.passTimeS(fromM)));
    }
}
