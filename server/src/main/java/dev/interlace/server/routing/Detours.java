package dev.interlace.server.routing;

import dev.interlace.server.coordination.PlanStart;
import dev.interlace.server.coordination.Precedence;
import dev.interlace.server.coordination.Proposal;
import dev.interlace.server.coordination.StepBudget;
import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.coordination.TrajectoryPlanner;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.TimetableView;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds ways past what is blocked until further notice: closed edges, and vehicles that stand. */
final class Detours {
    /** Routes tried in one search, each avoiding what the last ran into. */
    private static final int MAX_TRIES = 12;

    private final Ground ground;
    private final TimetableView timetable;
    private final StandingPlaces places;
    private final TrajectoryPlanner planner;
    private final RouteCandidates candidates;
    private final Closures closures;

    Detours(
            Ground ground,
            TimetableView timetable,
            TrajectoryPlanner planner,
            RouteCandidates candidates,
            Closures closures) {
        this.ground = ground;
        this.timetable = timetable;
        this.places = new StandingPlaces(timetable);
        this.planner = planner;
        this.candidates = candidates;
        this.closures = closures;
    }

    /** What lies on the trip's own course, for a plan that takes effect at that instant. */
    Obstacles onOwnCourse(RoutedTrip trip, double effectiveS) {
        Course course = trip.ownCourse();
        Plan driving = trip.planOnRoadAt(effectiveS);
        Obstacles obstacles = new Obstacles();
        obstacles.barrier =
                closures.firstOn(course.route(), trip.soonestStandM(effectiveS)).orElse(null);
        List<Clash> standing = driving == null
                ? places.standingOn(trip.key(), course)
                // Those that are going to queue up behind it are not in its way.
                : places.standingOn(
                        trip.key(),
                        course,
                        driving.isHolding()
                                ? driving.endM()
                                : driving.trajectory().stateAt(effectiveS).positionM());
        standing.forEach(clash -> obstacles.ahead.add(clash.theirs().plan().tripKey()));
        return obstacles;
    }

    /** A course with nothing in the way beyond the tracks that the vehicle is committed to, or null. */
    @Nullable
    Course around(RoutedTrip trip, DecisionPoint decisionPoint, Obstacles obstacles) {
        Set<Track> blocked = new HashSet<>();
        // A way round may not lead back over edges already driven, or roads that close in turn would make circles.
        Set<Edge> driven = new HashSet<>();
        if (trip.itinerary().waypoints().size() <= 2
                && trip.itinerary().targets().isEmpty()
                && !trip.isRedirected()) {
            decisionPoint.fixed().forEach(track -> driven.add(track.edge()));
        }
        for (int i = 0; i < MAX_TRIES; i++) {
            Route route = candidates.avoiding(
                    trip,
                    decisionPoint,
                    track -> blocked.contains(track) || (track.startsEdge() && driven.contains(track.edge())));
            if (route == null) {
                return null;
            }
            Course course = trip.courseAlong(ground, route);
            int first = decisionPoint.fixed().size();
            double fromM = Math.max(route.startM(first), course.startM());
            List<Clash> clashes =
                    first == 0 ? places.standingOn(trip.key(), course) : places.standingOn(trip.key(), course, fromM);
            if (clashes.isEmpty()) {
                return course;
            }
            for (Clash clash : clashes) {
                blocked.add(route.track(clash.mine().track()));
                obstacles.elsewhere.add(clash.theirs().plan().tripKey());
            }
        }
        return null;
    }

    /** A holding plan that takes a held vehicle further along its own route, or null. */
    @Nullable
    Plan moveUp(RoutedTrip trip, double nowS, double effectiveS, DiversionPlanner.Advance advance) {
        Plan held = trip.planOnRoadAt(effectiveS);
        if (held == null || !held.isHolding()) {
            return null;
        }
        // Most of a queue has no room to gain, which is quick to see.
        double standM = held.trajectory().lastArc().positionM();
        Plan probe = StandingPlaces.probe(trip.key(), held.course(), standM);
        if (advance.furthestM() < standM + advance.minGainM()
                || !timetable
                        .clashes(
                                Stopping.ORDERED.before(
                                        probe, standM + advance.minGainM(), StandingPlaces.LONG_AFTER_S),
                                StandingPlaces.LONG_AFTER_S)
                        .isEmpty()) {
            return null;
        }
        Plan whole = throughThoseStanding(trip, held.course(), effectiveS);
        if (whole == null) {
            return null;
        }
        double maxM = closures.firstOn(held.route(), trip.soonestStandM(effectiveS))
                .map(Closures.Barrier::limitM)
                .orElse(Double.POSITIVE_INFINITY);
        OptionalDouble furthestM = Stopping.PLANNED.furthestLimitM(
                whole,
                effectiveS,
                Math.min(maxM, advance.furthestM()),
                plan -> timetable.clashes(plan, nowS).stream()
                        .noneMatch(clash -> clash.theirs().plan().isHolding()));
        if (furthestM.isEmpty()) {
            return null;
        }
        double outsideM = advance.anywhere()
                ? furthestM.getAsDouble()
                : Stopping.PLANNED.outsideIntersectionsM(whole, furthestM.getAsDouble(), effectiveS);
        OptionalDouble limitM = places.limitLeaving(
                Stopping.PLANNED,
                places.roomLeftBy(held, advance.leaveRoomTo()),
                whole,
                standM + advance.minGainM(),
                outsideM,
                effectiveS);
        if (limitM.isEmpty()) {
            return null;
        }
        Plan moved = Stopping.PLANNED.before(whole, limitM.getAsDouble(), effectiveS);
        return isClear(moved, nowS) ? moved : null;
    }

    /** A plan to the destination that gives way to all but the holding plans, or null. */
    private @Nullable Plan throughThoseStanding(RoutedTrip trip, Course course, double effectiveS) {
        PlanStart start = trip.startOn(course, effectiveS);
        if (start == null) {
            return null;
        }
        Precedence overHolding = (clash, displaced) -> clash.theirs().plan().isHolding();
        Proposal through = planner.plan(
                trip.key(), course, start, overHolding, Double.POSITIVE_INFINITY, new StepBudget(Router.STEPS));
        return through == null ? null : through.plan();
    }

    boolean isClear(Plan plan, double nowS) {
        return timetable.clashes(plan, nowS).isEmpty();
    }
}
