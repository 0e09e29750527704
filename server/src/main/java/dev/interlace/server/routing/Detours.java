package dev.interlace.server.routing;

import dev.interlace.server.coordination.Effort;
import dev.interlace.server.coordination.Planner;
import dev.interlace.server.coordination.Precedence;
import dev.interlace.server.coordination.Proposal;
import dev.interlace.server.coordination.Start;
import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Overlay;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.TimetableView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds ways past what is blocked until further notice: closed edges, and vehicles that stand. */
final class Detours {
    /** Routes tried in one search, each avoiding what the last ran into. */
    private static final int MAX_TRIES = 12;

    /** A time at which every plan is over but the holding ones. */
    private static final double LONG_AFTER_S = 1e9;

    private static final int MAX_AWAITED = 16;
    private static final double MAX_HOLD_BACK_M = 400;
    private static final double HOLD_BACK_STEP_M = 1.5;

    private final Ground ground;
    private final TimetableView timetable;
    private final Planner planner;
    private final Candidates candidates;
    private final Closures closures;

    Detours(Ground ground, TimetableView timetable, Planner planner, Candidates candidates, Closures closures) {
        this.ground = ground;
        this.timetable = timetable;
        this.planner = planner;
        this.candidates = candidates;
        this.closures = closures;
    }

    /** What lies on the trip's own course, for a plan that takes effect at that instant. */
    Obstacles onOwnCourse(Trip trip, double effectiveS) {
        Course course = trip.ownCourse();
        Plan driving = trip.planOnRoadAt(effectiveS);
        Obstacles obstacles = new Obstacles();
        obstacles.barrier =
                closures.firstOn(course.route(), trip.soonestStandM(effectiveS)).orElse(null);
        // Those that are going to queue up behind it are not in its way.
        double fromM = driving != null && driving.isHolding()
                ? driving.trajectory().lastArc().positionM()
                : driving == null
                        ? course.startM()
                        : driving.trajectory().stateAt(effectiveS).positionM();
        standingOn(timetable, trip.key(), course, fromM).forEach(clash -> obstacles.ahead.add(keyOf(clash)));
        return obstacles;
    }

    /** A course with nothing in the way beyond the tracks that the vehicle is committed to, or null. */
    @Nullable
    Course around(Trip trip, Outset outset, Obstacles obstacles) {
        Set<Track> blocked = new HashSet<>();
        // A way round may not lead back over edges already driven, or roads that close in turn would make circles.
        Set<Edge> driven = new HashSet<>();
        if (trip.itinerary().stops().size() <= 2 && !trip.isRedirected()) {
            outset.fixed().forEach(track -> driven.add(track.edge()));
        }
        for (int i = 0; i < MAX_TRIES; i++) {
            Route route = candidates.avoiding(
                    trip,
                    outset,
                    track -> blocked.contains(track) || (track.startsEdge() && driven.contains(track.edge())));
            if (route == null) {
                return null;
            }
            Course course = trip.courseAlong(ground, route);
            int first = outset.fixed().size();
            double fromM = Math.max(route.startM(first), course.startM());
            List<Clash> clashes = first == route.size() ? List.of() : standingOn(timetable, trip.key(), course, fromM);
            if (clashes.isEmpty()) {
                return course;
            }
            for (Clash clash : clashes) {
                blocked.add(route.track(clash.mine().track()));
                obstacles.elsewhere.add(keyOf(clash));
            }
        }
        return null;
    }

    /** The holding plans that end on a course, from a position on. */
    private static List<Clash> standingOn(TimetableView timetable, long tripKey, Course course, double fromM) {
        if (timetable.holdingCount() == 0 || fromM >= course.route().lengthM()) {
            return List.of();
        }
        return timetable.clashes(probe(tripKey, course, fromM), LONG_AFTER_S);
    }

    /** It starts parked, as a real plan from there would, so that a vehicle close behind is not in its way. */
    private static Plan probe(long tripKey, Course course, double fromM) {
        Trajectory driving = course.profile().trajectoryFrom(new State(LONG_AFTER_S, fromM, 0));
        List<Arc> arcs = new ArrayList<>(List.of(new Arc(LONG_AFTER_S - 1, fromM, 0, 0, 0)));
        arcs.addAll(driving.arcs());
        return new Plan(tripKey, course, new Trajectory(course.vehicle(), arcs, driving.endS()));
    }

    private static long keyOf(Clash clash) {
        return clash.theirs().plan().tripKey();
    }

    /** A holding plan that takes a held vehicle further along its own route, or null. */
    @Nullable
    Plan moveUp(Trip trip, double nowS, double effectiveS, Diversions.Advance advance) {
        Plan held = trip.planOnRoadAt(effectiveS);
        if (held == null || !held.isHolding()) {
            return null;
        }
        // Most of a queue has no room to gain, which is quick to see.
        double standM = held.trajectory().lastArc().positionM();
        Plan probe = probe(trip.key(), held.course(), standM);
        if (!timetable
                .clashes(Stopping.ORDERED.before(probe, standM + advance.minGainM(), LONG_AFTER_S), LONG_AFTER_S)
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
                maxM,
                plan -> timetable.clashes(plan, nowS).stream()
                        .noneMatch(clash -> clash.theirs().plan().isHolding()));
        if (furthestM.isEmpty()) {
            return null;
        }
        double outsideM = advance.anywhere()
                ? furthestM.getAsDouble()
                : Stopping.PLANNED.outsideIntersectionsM(whole, furthestM.getAsDouble(), effectiveS);
        OptionalDouble limitM = limitLeaving(
                Stopping.PLANNED,
                roomLeftBy(held, advance.leaveRoomTo()),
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
    private @Nullable Plan throughThoseStanding(Trip trip, Course course, double effectiveS) {
        Start start = trip.startOn(course, effectiveS);
        if (start == null) {
            return null;
        }
        Precedence overHolding = (clash, displaced) -> clash.theirs().plan().isHolding();
        Proposal through = planner.plan(
                trip.key(), course, start, overHolding, Double.POSITIVE_INFINITY, new Effort(Router.STEPS));
        return through == null ? null : through.plan();
    }

    boolean isClear(Plan plan, double nowS) {
        return timetable.clashes(plan, nowS).isEmpty();
    }

    /**
     * The holding plans that a vehicle would wait for if it stood at that position, and those that they wait for.
     */
    List<Plan> awaitedFrom(Plan plan, double fromM) {
        List<Plan> awaited = new ArrayList<>();
        addAhead(plan, Math.max(fromM, plan.trajectory().startM()), plan.tripKey(), awaited);
        for (int i = 0; i < awaited.size() && awaited.size() < MAX_AWAITED; i++) {
            addAhead(awaited.get(i), awaited.get(i).trajectory().lastArc().positionM(), plan.tripKey(), awaited);
        }
        return awaited;
    }

    private void addAhead(Plan plan, double fromM, long exceptKey, List<Plan> found) {
        for (Clash clash : standingOn(timetable, plan.tripKey(), plan.course(), fromM)) {
            if (keyOf(clash) != exceptKey && !found.contains(clash.theirs().plan())) {
                found.add(clash.theirs().plan());
            }
        }
    }

    /**
     * The furthest limit in a range at which the plan leaves each of the others enough of its route.
     *
     * @param freeToM for each holding plan, the position up to which its route must stay free
     */
    OptionalDouble limitLeaving(
            Stopping stopping, Map<Plan, Double> freeToM, Plan plan, double minM, double maxM, double earliestS) {
        double lastM = Math.max(minM, maxM - MAX_HOLD_BACK_M);
        for (double limitM = maxM; limitM >= lastM; limitM = Math.max(lastM, limitM - HOLD_BACK_STEP_M)) {
            Map<Plan, Double> leftM = roomLeftBy(stopping.before(plan, limitM, earliestS), freeToM.keySet());
            if (freeToM.entrySet().stream()
                    .allMatch(need -> leftM.getOrDefault(need.getKey(), 0.0) >= need.getValue())) {
                return OptionalDouble.of(limitM);
            }
            if (limitM == lastM) {
                break;
            }
        }
        return OptionalDouble.empty();
    }

    static Map<Plan, Double> allOf(Collection<Plan> others) {
        Map<Plan, Double> freeToM = new LinkedHashMap<>();
        others.forEach(other -> freeToM.put(other, Double.POSITIVE_INFINITY));
        return freeToM;
    }

    /** For each of the holding plans, where on the rest of its route the plan ends; infinite if nowhere. */
    Map<Plan, Double> roomLeftBy(Plan plan, Collection<Plan> others) {
        Map<Plan, Double> freeToM = allOf(others);
        if (!plan.isHolding() || others.isEmpty()) {
            return freeToM;
        }
        Plan parked = Stopping.parked(plan);
        Overlay withParked = timetable.overlay();
        withParked.add(parked, LONG_AFTER_S);
        for (Plan theirs : others) {
            double fromM = theirs.trajectory().lastArc().positionM();
            for (Clash clash : standingOn(withParked, theirs.tripKey(), theirs.course(), fromM)) {
                if (clash.theirs().plan() == parked) {
                    freeToM.merge(theirs, clash.myShortfall().positionM(), Math::min);
                }
            }
        }
        return freeToM;
    }
}
