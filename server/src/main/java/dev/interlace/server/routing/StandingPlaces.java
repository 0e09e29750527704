package dev.interlace.server.routing;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Overlay;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.TimetableView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Chooses where a vehicle should stand, so that it leaves a way out to those that stand already. */
public final class StandingPlaces {
    /** A time at which every plan is over but the holding ones. */
    static final double LONG_AFTER_S = 1e9;

    private static final int MAX_AWAITED = 16;
    private static final double MAX_HOLD_BACK_M = 400;
    private static final double HOLD_BACK_STEP_M = 1.5;

    private final TimetableView timetable;

    public StandingPlaces(TimetableView timetable) {
        this.timetable = timetable;
    }

    /**
     * The furthest limit up to {@code maxM} at which a plan stands off the remaining routes of the given holding plans;
     * empty if braking from {@code earliestS} on allows none.
     */
    public OptionalDouble limitClearOf(List<Plan> others, Plan plan, double maxM, double earliestS) {
        return limitLeaving(
                Stopping.PLANNED, allOf(others), plan, Stopping.PLANNED.standM(plan, earliestS), maxM, earliestS);
    }

    /**
     * The best limit up to {@code maxM} for a vehicle that has to stop. On a narrow road, or where long bodies swing,
     * it must leave a way out to those that it will wait for. And it should keep intersections clear.
     */
    public double placeToStandM(Stopping stopping, Plan plan, double maxM, double earliestS) {
        List<Plan> awaited = awaitedFrom(plan, maxM);
        double minM = stopping.standM(plan, earliestS);
        // Where it cannot keep out of their way, it takes no more from them than if it stopped at once.
        for (Map<Plan, Double> freeToM :
                List.of(allOf(awaited), roomLeftBy(stopping.before(plan, minM, earliestS), awaited))) {
            OptionalDouble limitM = limitLeaving(stopping, freeToM, plan, minM, maxM, earliestS);
            if (limitM.isPresent()) {
                double outsideM = stopping.outsideIntersectionsM(plan, limitM.getAsDouble(), earliestS);
                return limitLeaving(stopping, freeToM, plan, minM, outsideM, earliestS)
                        .orElse(limitM.getAsDouble());
            }
        }
        return maxM;
    }

    /** The holding plans that end on the rest of a plan's route, from a position on. */
    public List<Plan> ahead(Plan plan, double fromM) {
        return standingOn(plan.tripKey(), plan.course(), fromM).stream()
                .map(clash -> clash.theirs().plan())
                .distinct()
                .toList();
    }

    /** The holding plans that end on a course, from a position on. */
    List<Clash> standingOn(long tripKey, Course course, double fromM) {
        if (timetable.holdingCount() == 0 || fromM >= course.route().lengthM()) {
            return List.of();
        }
        return timetable.clashes(probe(tripKey, course, fromM), LONG_AFTER_S);
    }

    /** The same for a vehicle that has yet to enter the road, and so cannot start from a place that it stands on. */
    List<Clash> standingOn(long tripKey, Course course) {
        if (timetable.holdingCount() == 0) {
            return List.of();
        }
        Trajectory entering = course.profile().driveFrom(course.entryAt(LONG_AFTER_S));
        return timetable.clashes(new Plan(tripKey, course, entering), LONG_AFTER_S);
    }

    /** It starts parked, as a real plan from there would, so that a vehicle close behind is not in its way. */
    static Plan probe(long tripKey, Course course, double fromM) {
        Trajectory driving = course.profile().trajectoryFrom(new State(LONG_AFTER_S, fromM, 0));
        List<Arc> arcs = new ArrayList<>(List.of(new Arc(LONG_AFTER_S - 1, fromM, 0, 0, 0)));
        arcs.addAll(driving.arcs());
        return new Plan(tripKey, course, new Trajectory(course.vehicle(), arcs, driving.endS()));
    }

    /**
     * The holding plans that a vehicle would wait for if it stood at that position, and those that they wait for.
     */
    private List<Plan> awaitedFrom(Plan plan, double fromM) {
        List<Plan> awaited = new ArrayList<>();
        addAhead(plan, Math.max(fromM, plan.trajectory().startM()), plan.tripKey(), awaited);
        for (int i = 0; i < awaited.size() && awaited.size() < MAX_AWAITED; i++) {
            addAhead(awaited.get(i), awaited.get(i).trajectory().lastArc().positionM(), plan.tripKey(), awaited);
        }
        return awaited;
    }

    private void addAhead(Plan plan, double fromM, long exceptKey, List<Plan> found) {
        for (Plan other : ahead(plan, fromM)) {
            if (other.tripKey() != exceptKey && !found.contains(other)) {
                found.add(other);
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
        Map<Plan, Plan> probes = new HashMap<>();
        for (double limitM = maxM; limitM >= lastM; limitM = Math.max(lastM, limitM - HOLD_BACK_STEP_M)) {
            Overlay standing = standingAlone(stopping.before(plan, limitM, earliestS));
            if (freeToM.entrySet().stream()
                    .allMatch(need -> freeToM(standing, probes.computeIfAbsent(need.getKey(), StandingPlaces::onward))
                            >= need.getValue())) {
                return OptionalDouble.of(limitM);
            }
            if (limitM == lastM) {
                break;
            }
        }
        return OptionalDouble.empty();
    }

    private static Map<Plan, Double> allOf(Collection<Plan> others) {
        Map<Plan, Double> freeToM = new LinkedHashMap<>();
        others.forEach(other -> freeToM.put(other, Double.POSITIVE_INFINITY));
        return freeToM;
    }

    /** For each of the holding plans, where on the rest of its route the plan ends; infinite if nowhere. */
    Map<Plan, Double> roomLeftBy(Plan plan, Collection<Plan> others) {
        Overlay standing = standingAlone(plan);
        Map<Plan, Double> freeToM = new LinkedHashMap<>();
        others.forEach(theirs -> freeToM.put(theirs, freeToM(standing, onward(theirs))));
        return freeToM;
    }

    /** Roads that are empty but for the place where the plan ends, if that is on them. */
    private static Overlay standingAlone(Plan plan) {
        Overlay standing = Overlay.onEmptyRoads();
        if (plan.isHolding()) {
            standing.add(Stopping.parked(plan), LONG_AFTER_S);
        }
        return standing;
    }

    private static Plan onward(Plan held) {
        return probe(
                held.tripKey(),
                held.course(),
                Math.min(held.endM(), Math.nextDown(held.route().lengthM())));
    }

    private static double freeToM(Overlay standing, Plan probe) {
        return standing.clashes(probe, LONG_AFTER_S).stream()
                .mapToDouble(clash -> clash.myShortfall().positionM())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }
}
