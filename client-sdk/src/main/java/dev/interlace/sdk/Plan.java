package dev.interlace.sdk;

import static dev.interlace.sdk.MalformedException.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A route and the motion along it, whole from departure to arrival. Immutable. */
public final class Plan {
    /** How far positions (m) and speeds (m/s) that should be equal may differ: above rounding, below any danger. */
    private static final double TOLERANCE = 0.05;

    private static final double SAME_INSTANT_S = 1e-6;

    private final ServerClock clock;
    private final long version;
    private final double effectiveTimeS;
    private final double arrivalTimeS;
    private final double freeFlowDurationS;
    private final int cubicLegs;
    private final int fallbackLegs;
    private final List<String> edgeIds;
    private final Course course;
    private final List<Arc> arcs;
    private final double[] arcStartTimesS;

    Plan(dev.interlace.v1.Plan message, Vehicle vehicle, ServerClock clock) throws MalformedException {
        this.clock = clock;
        this.version = message.getVersion();
        this.effectiveTimeS = message.getEffectiveTimeS();
        this.arrivalTimeS = message.getArrivalTimeS();
        this.freeFlowDurationS = message.getFreeFlowDurationS();
        this.cubicLegs = message.getCubicLegs();
        this.fallbackLegs = message.getFallbackLegs();
        this.edgeIds = List.copyOf(message.getEdgeIdsList());
        check(Double.isFinite(effectiveTimeS + arrivalTimeS + freeFlowDurationS), "one of its times is not finite");
        check(!edgeIds.isEmpty(), "it has no route");
        this.course = new Course(message.getPath(), message.getSectionsList(), vehicle.lengthM());
        this.arcs = readArcs(message, course.lengthM());
        this.arcStartTimesS = arcs.stream().mapToDouble(Arc::startTimeS).toArray();
    }

    /** The clock that this plan's instants are on. */
    public ServerClock clock() {
        return clock;
    }

    /** Rises with each plan of a trip. Numbers may be skipped. */
    public long version() {
        return version;
    }

    /** The route's edges on the map, from origin to destination. */
    public List<String> edgeIds() {
        return edgeIds;
    }

    /** Until this instant the plan equals the one that it replaced. */
    public double effectiveTimeS() {
        return effectiveTimeS;
    }

    /** When the vehicle enters the road. */
    public double departureTimeS() {
        return arcStartTimesS[0];
    }

    /** When it leaves the road. */
    public double arrivalTimeS() {
        return arrivalTimeS;
    }

    /** How long the trip would take this vehicle on empty roads. */
    public double freeFlowDurationS() {
        return freeFlowDurationS;
    }

    /** For studies: how many legs have the paper's cubic shape. 0 unless the server is set to use it. */
    public int cubicLegs() {
        return cubicLegs;
    }

    /** How many legs had no such cubic although the server is set to use it. */
    public int fallbackLegs() {
        return fallbackLegs;
    }

    boolean hasSameRouteAs(Plan other) {
        return edgeIds.equals(other.edgeIds) && course.hasSamePathAs(other.course);
    }

    /** The motion in closed form, in order of time, with no gaps. */
    public List<Arc> arcs() {
        return arcs;
    }

    /** The setpoint at any instant; empty before departure and after arrival. */
    public Optional<Setpoint> setpointAt(double timeS) {
        return timeS >= departureTimeS() && timeS <= arrivalTimeS ? Optional.of(onRoadAt(timeS)) : Optional.empty();
    }

    /**
     * The last instant at which a vehicle can change to this plan from the one that it holds.
     *
     * @throws MalformedException if the vehicle would have to jump
     */
    double deadlineAfterS(Plan held) throws MalformedException {
        double firstDepartureS = Math.min(departureTimeS(), held.departureTimeS());
        if (effectiveTimeS <= firstDepartureS + SAME_INSTANT_S) {
            return Math.min(effectiveTimeS, firstDepartureS);
        }
        check(Math.abs(departureTimeS() - held.departureTimeS()) <= SAME_INSTANT_S, "it moves a fixed departure");
        Setpoint before = held.onRoadAt(Math.min(effectiveTimeS, held.arrivalTimeS));
        Setpoint after = onRoadAt(Math.min(effectiveTimeS, arrivalTimeS));
        check(
                near(before.xM(), after.xM())
                        && near(before.yM(), after.yM())
                        && near(before.speedMps(), after.speedMps()),
                "it does not meet the plan before it at its effective time");
        return Math.min(effectiveTimeS, held.arrivalTimeS);
    }

    private Setpoint onRoadAt(double timeS) {
        return new Setpoint(course, arcs.get(Sorted.lastAtOrBefore(arcStartTimesS, timeS)), timeS);
    }

    /** Every comparison here fails on a number that is not finite. */
    private static List<Arc> readArcs(dev.interlace.v1.Plan message, double pathLengthM) throws MalformedException {
        int count = message.getArcsCount();
        check(count > 0, "it has no arcs");
        check(message.getArcs(0).getPositionM() >= -TOLERANCE, "it starts before its path");
        List<Arc> arcs = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            dev.interlace.v1.Arc next = i + 1 < count ? message.getArcs(i + 1) : null;
            Arc arc = new Arc(message.getArcs(i), next == null ? message.getArrivalTimeS() : next.getStartTimeS());
            check(arc.durationS() >= -SAME_INSTANT_S, "its arcs are not in order of time");
            check(arc.lowestSpeedMps() >= -TOLERANCE, "its speed is negative or not a number");
            double endM = arc.distanceAfterM(arc.durationS());
            if (next == null) {
                check(near(endM, pathLengthM), "it does not end at the end of its path");
            } else {
                check(near(endM, next.getPositionM()), "its position jumps between arcs");
                check(near(arc.speedAfterMps(arc.durationS()), next.getSpeedMps()), "its speed jumps between arcs");
            }
            arcs.add(arc);
        }
        return List.copyOf(arcs);
    }

    private static boolean near(double a, double b) {
        return Math.abs(a - b) <= TOLERANCE;
    }

    @Override
    public String toString() {
        return "plan " + version + " over " + edgeIds + " from " + departureTimeS() + " s to " + arrivalTimeS + " s";
    }
}
