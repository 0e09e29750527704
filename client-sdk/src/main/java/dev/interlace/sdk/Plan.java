package dev.interlace.sdk;

import static dev.interlace.sdk.MalformedException.check;
import static dev.interlace.sdk.Motion.SAME_INSTANT_S;
import static dev.interlace.sdk.Motion.near;

import dev.interlace.v1.PositionReport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A route and the motion along it, whole from departure to arrival, with any stop that is in force. Immutable. */
public final class Plan {
    private final ServerClock clock;
    private final long version;
    private final double effectiveTimeS;
    private final double freeFlowDurationS;
    private final Map<String, Double> diagnostics;
    private final List<String> edgeIds;
    private final Course course;
    private final double decelerationMps2;
    private final Motion motion;
    private final @Nullable Braking braking;

    Plan(dev.interlace.v1.Plan message, Vehicle vehicle, ServerClock clock) throws MalformedException {
        this.clock = clock;
        this.version = message.getVersion();
        this.effectiveTimeS = message.getEffectiveTimeS();
        this.freeFlowDurationS = message.getFreeFlowDurationS();
        this.diagnostics = Map.copyOf(message.getDiagnosticsMap());
        this.edgeIds = List.copyOf(message.getEdgeIdsList());
        check(
                Double.isFinite(effectiveTimeS + freeFlowDurationS)
                        && message.getArrivalTimeS() > Double.NEGATIVE_INFINITY,
                "one of its times is not finite");
        check(!edgeIds.isEmpty(), "it has no route");
        this.course = new Course(message.getPath(), message.getSectionsList(), vehicle.lengthM());
        this.decelerationMps2 = vehicle.maxDecelerationMps2();
        this.motion = Motion.read(message, course.lengthM());
        this.braking = null;
    }

    private Plan(Plan base, Motion motion, double effectiveTimeS, @Nullable Braking braking) {
        this.clock = base.clock;
        this.version = base.version;
        this.effectiveTimeS = effectiveTimeS;
        this.freeFlowDurationS = base.freeFlowDurationS;
        this.diagnostics = base.diagnostics;
        this.edgeIds = base.edgeIds;
        this.course = base.course;
        this.decelerationMps2 = base.decelerationMps2;
        this.motion = motion;
        this.braking = braking;
    }

    /** The clock that this plan's instants are on. */
    public ServerClock clock() {
        return clock;
    }

    /** Rises with each plan of a trip. Numbers may be skipped. A stop changes the motion and keeps the version. */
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
        return motion.startTimeS();
    }

    /** When it leaves the road; infinite for a holding plan. */
    public double arrivalTimeS() {
        return motion.endTimeS();
    }

    /** Whether the plan ends at a standstill on the road, which lasts until another plan comes. */
    public boolean isHolding() {
        return arrivalTimeS() == Double.POSITIVE_INFINITY;
    }

    /** How long the trip would take this vehicle on empty roads. */
    public double freeFlowDurationS() {
        return freeFlowDurationS;
    }

    /** Figures about how the plan was made, for studies. Their names may change in any release of the server. */
    public Map<String, Double> diagnostics() {
        return diagnostics;
    }

    boolean hasSameRouteAs(Plan other) {
        return edgeIds.equals(other.edgeIds) && course.hasSamePathAs(other.course);
    }

    /** The motion in closed form, in order of time, with no gaps. */
    public List<Arc> arcs() {
        return motion.arcs();
    }

    /** The setpoint at any instant; empty before departure and after arrival. */
    public Optional<Setpoint> setpointAt(double timeS) {
        return timeS >= departureTimeS() && timeS <= arrivalTimeS() ? Optional.of(onRoadAt(timeS)) : Optional.empty();
    }

    boolean hasSameMotionAs(Plan other) {
        return motion == other.motion;
    }

    boolean hasCertainlyNotLeft() {
        return clock.hasNotPassed(Math.nextDown(departureTimeS()));
    }

    /** The stop that the vehicle has decided on since it accepted this version. */
    @Nullable
    Braking braking() {
        return braking;
    }

    /** The distance along the path at which the vehicle stands or leaves the road. */
    double endM() {
        return motion.stateAt(motion.restTimeS()).positionM();
    }

    /** Brakes as late as the limit allows, and not before now. A stop that starts earlier stays. */
    Plan stoppedBefore(double limitM) {
        Braking last = motion.lastBraking(clock.nowS(), limitM, decelerationMps2);
        if (braking != null && braking.timeS() <= last.timeS()) {
            return this;
        }
        return last.timeS() >= motion.restTimeS() ? new Plan(this, motion, effectiveTimeS, last) : braked(last);
    }

    /** Brakes now, from where a report says that the vehicle really is. */
    Plan stoppedFrom(PositionReport report) {
        double nowS = Math.max(clock.nowS(), departureTimeS());
        if (nowS >= arrivalTimeS()) {
            return stoppedBefore(0);
        }
        double seenM = course.projectM(
                new Course.Point(report.getXM(), report.getYM()),
                motion.stateAt(report.getMeasuredTimeS()).positionM());
        double speedMps = Math.max(0, report.getSpeedMps());
        double nowM = seenM + speedMps * (nowS - report.getMeasuredTimeS());
        return braked(new Braking(nowS, Math.max(0, Math.min(nowM, course.lengthM())), speedMps));
    }

    private Plan braked(Braking from) {
        return new Plan(this, motion.braked(from, decelerationMps2, course.lengthM()), from.timeS(), from);
    }

    /** Takes the vehicle off the road now. Null if it has not entered it. */
    @Nullable
    Plan cleared() {
        double nowS = clock.nowS();
        if (nowS < departureTimeS()) {
            return null;
        }
        return nowS >= arrivalTimeS() ? this : new Plan(this, motion.until(nowS), nowS, braking);
    }

    /**
     * After a Halt or a holding plan the server may leave out the past, so this puts the motion that was driven in
     * front.
     */
    Plan continuing(Plan held) {
        double joinS = Math.min(effectiveTimeS, Math.min(arrivalTimeS(), held.arrivalTimeS()));
        if (joinS <= held.departureTimeS() || joinS < departureTimeS() - SAME_INSTANT_S) {
            return this;
        }
        return new Plan(this, held.motion.followedBy(motion, joinS), effectiveTimeS, null);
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
        Setpoint before = held.onRoadAt(Math.min(effectiveTimeS, held.arrivalTimeS()));
        Setpoint after = onRoadAt(Math.min(effectiveTimeS, arrivalTimeS()));
        check(
                near(before.xM(), after.xM())
                        && near(before.yM(), after.yM())
                        && near(before.speedMps(), after.speedMps()),
                "it does not meet the plan before it at its effective time");
        return Math.min(effectiveTimeS, held.arrivalTimeS());
    }

    private Setpoint onRoadAt(double timeS) {
        return new Setpoint(course, motion.arcAt(timeS), timeS);
    }

    @Override
    public String toString() {
        return "plan " + version + " over " + edgeIds + " from " + departureTimeS() + " s to " + arrivalTimeS() + " s";
    }
}
