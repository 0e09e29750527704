package dev.interlace.sdk;

import static dev.interlace.sdk.MalformedException.check;
import static dev.interlace.sdk.Motion.SAME_INSTANT_S;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A route and the motion along it, whole from departure to arrival, with any stop that is in force. Immutable. */
public final class Plan {
    private static final int MAX_TRAJECTORY_STEPS = 100_000;

    private final ServerClock clock;
    private final long version;
    private final double effectiveTimeS;
    private final double freeFlowDurationS;
    private final Map<String, Double> diagnostics;
    private final List<String> edgeIds;
    private final PlanGeometry geometry;
    private final ToleranceCheck tolerance;
    private final Brakes brakes;
    private final Motion motion;
    private final @Nullable Braking braking;
    private final @Nullable Limit limit;
    private final Plan unlimited;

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
        this.geometry = new PlanGeometry(message, vehicle);
        this.tolerance = new ToleranceCheck(geometry, vehicle);
        this.brakes = Brakes.of(vehicle);
        this.motion = Motion.read(message, geometry.lengthM());
        this.braking = null;
        this.limit = null;
        this.unlimited = this;
    }

    /** It has no limit, until {@link #limitedTo} gives it one. */
    private Plan(Plan base, Motion motion, double effectiveTimeS, @Nullable Braking braking) {
        this(base, motion, effectiveTimeS, braking, null);
    }

    private Plan(Plan base, Motion motion, double effectiveTimeS, @Nullable Braking braking, @Nullable Limit limit) {
        this.limit = limit;
        this.unlimited = limit == null ? this : base.unlimited;
        this.clock = base.clock;
        this.version = base.version;
        this.effectiveTimeS = effectiveTimeS;
        this.freeFlowDurationS = base.freeFlowDurationS;
        this.diagnostics = base.diagnostics;
        this.edgeIds = base.edgeIds;
        this.geometry = base.geometry;
        this.tolerance = base.tolerance;
        this.brakes = base.brakes;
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

    /**
     * The trip's stops that this plan stands at, in order. Several at one place count as one. The times take it that
     * any limit will be moved on in time.
     */
    public List<PlannedStop> stops() {
        return geometry.stopsOf(motion);
    }

    /** Figures about how the plan was made, for studies. Their names may change in any release of the server. */
    public Map<String, Double> diagnostics() {
        return diagnostics;
    }

    boolean hasSameRouteAs(Plan other) {
        return edgeIds.equals(other.edgeIds) && geometry.hasSamePathAs(other.geometry);
    }

    /** The motion in closed form, in order of time, with no gaps. */
    public List<Arc> arcs() {
        return limit != null && limit.keepsOffRoad() ? List.of() : driven().arcs();
    }

    private Motion driven() {
        return limit == null ? motion : limit.motion();
    }

    /**
     * Under confirmed separation, the distance along the path that the vehicle may not pass. It is negative while the
     * vehicle has no ground. Setpoints and arcs always stop by it, and are absent if it is too near to enter the road.
     * The times of departure and arrival, and {@link #isHolding()}, take it that the limit will be moved on in time.
     */
    public OptionalDouble limitM() {
        return limit == null ? OptionalDouble.empty() : OptionalDouble.of(limit.positionM());
    }

    /** What the vehicle will do if its limit is always moved on in time. It is for display, and must not be driven. */
    public Plan withoutLimit() {
        return unlimited;
    }

    /**
     * What the vehicle will do if its limit is never moved again, as a plan with no limit. Empty if it would stay off
     * the road.
     */
    public Optional<Plan> stoppedAtLimit() {
        Braking stop = limit == null ? null : limit.braking();
        return limit != null && limit.keepsOffRoad()
                ? Optional.empty()
                : Optional.of(stop == null ? unlimited : braked(stop));
    }

    /** When the vehicle begins to brake for its limit, or fails to leave for it. Infinite if it does neither. */
    double limitReachedS() {
        return limit == null ? Double.POSITIVE_INFINITY : limit.reachedS();
    }

    /** The same plan under a limit, or under none, for a vehicle that has driven it until that instant. */
    Plan limitedTo(OptionalDouble limitM, double nowS) {
        if (limitM.isEmpty()) {
            return unlimited;
        }
        double positionM = limitM.getAsDouble();
        boolean isAtOrigin = nowS < departureTimeS() && startsAtEntry();
        Limit next = isAtOrigin && !canStopBy(positionM, nowS)
                ? Limit.atOrigin(positionM, motion)
                : Limit.onRoad(positionM, motion, nowS, brakes, geometry.lengthM());
        return new Plan(this, motion, effectiveTimeS, braking, next);
    }

    /** False for a plan that leaves out the past. */
    boolean startsAtEntry() {
        return motion.stateAt(departureTimeS()).positionM() <= tolerance.entryM() + Brakes.OVERRUN_M;
    }

    /** The ground beyond a standstill is given to others, so no limit reaches past one. */
    OptionalDouble limitWithin(double limitM) {
        return OptionalDouble.of(isHolding() ? Math.min(limitM, endM()) : limitM);
    }

    /** Whether the hardest braking from the setpoint of that instant keeps to a limit. */
    boolean canStopBy(double limitM, double timeS) {
        return Math.min(motion.stateAt(timeS).standM(brakes.emergencyMps2()), geometry.lengthM())
                <= limitM + Limit.ROUNDING_M;
    }

    /** The setpoint at any instant; empty before departure and after arrival. */
    public Optional<Setpoint> setpointAt(double timeS) {
        boolean onRoad =
                timeS >= departureTimeS() && timeS <= driven().endTimeS() && (limit == null || !limit.keepsOffRoad());
        return onRoad ? Optional.of(new Setpoint(geometry, driven().arcAt(timeS), timeS)) : Optional.empty();
    }

    /**
     * The setpoints at {@code fromTimeS} and every {@code stepS} after it, to the end of the duration inclusive.
     * Instants before departure and after arrival are left out, so the list may start late, end early or be empty: go
     * by each {@link Setpoint#timeS()}. A holding plan gives its standstill for as long as is asked.
     *
     * @throws IllegalArgumentException if the duration is negative, the step is not positive and finite, or there would
     *     be over 100,000 steps
     */
    public List<Setpoint> trajectory(double fromTimeS, double durationS, double stepS) {
        return IntStream.rangeClosed(0, steps(durationS, stepS))
                .mapToObj(step -> setpointAt(fromTimeS + step * stepS))
                .flatMap(Optional::stream)
                .toList();
    }

    static int steps(double durationS, double stepS) {
        if (durationS >= 0 && stepS > 0 && Double.isFinite(stepS) && durationS / stepS <= MAX_TRAJECTORY_STEPS) {
            // In floating point, 0.3 / 0.1 is just under 3.
            return (int) (durationS / stepS + 1e-9);
        }
        throw new IllegalArgumentException("a trajectory needs 0 to " + MAX_TRAJECTORY_STEPS + " positive steps, not "
                + durationS + " s in steps of " + stepS + " s");
    }

    /** The length of the path that the front bumper follows, from the origin to the destination. */
    public double pathLengthM() {
        return geometry.lengthM();
    }

    /**
     * How the vehicle lies and steers when its front bumper is at a distance along the path, also beyond a stop. Past
     * either end the path goes straight on, and a steered vehicle keeps the heading and curvature of that end.
     */
    public Pose poseAt(double positionM) {
        return new Pose(geometry, positionM);
    }

    /**
     * How far a measurement is from the setpoint of its own instant; empty before departure and after arrival. It is
     * cheap enough for each turn of a control loop. It looks no more than 100 m along the path either way.
     */
    public Optional<Deviation> deviationOf(Measurement measurement) {
        return setpointAt(measurement.timeS()).map(setpoint -> tolerance.compare(measurement, setpoint.pose()));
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

    /** Brakes as late as the limit allows, and not before now. A stop that ends no later on the path stays. */
    Plan stoppedBefore(double limitM) {
        Braking next = brakes.before(limitM, motion, clock.nowS(), braking);
        if (next == null) {
            return this;
        }
        return next.from().timeS() >= motion.restTimeS() ? new Plan(this, motion, effectiveTimeS, next) : braked(next);
    }

    /**
     * Whether a measurement shows that the vehicle was not where this has it, or was still on the road after its end.
     */
    boolean isContradictedBy(Measurement seen) {
        if (seen.timeS() > arrivalTimeS()) {
            return tolerance.isShortOfTheEnd(seen);
        }
        return deviationOf(seen)
                .filter(deviation -> !deviation.isWithinTolerance())
                .isPresent();
    }

    /** For finding a vehicle on this plan when its setpoints say nothing of where it is. */
    Localisation locate(Measurement seen) {
        return new Localisation(geometry, tolerance, motion, seen);
    }

    /**
     * Whether a vehicle in the measured state can stop by a limit, to within its tolerance. A limit that is unknown was
     * no further than this plan goes.
     */
    boolean mayHaveKeptTo(double limitM, Measurement seen) {
        double furthestM = isHolding() ? motion.stateAt(motion.restTimeS()).positionM() : geometry.lengthM();
        return locate(seen).canStopBy(limitM == Limit.UNKNOWN_M ? furthestM : limitM, brakes.emergencyMps2());
    }

    /** Brakes now, from where a measurement says that the vehicle really is. That may be after the planned arrival. */
    Plan stoppedFrom(Measurement seen) {
        return stoppedFrom(seen, limitM().orElse(Double.POSITIVE_INFINITY));
    }

    /**
     * The same for a vehicle that has been keeping to a limit, and so has not gone on at the measured speed past it.
     */
    Plan stoppedFrom(Measurement seen, double limitM) {
        double nowS = Math.max(clock.nowS(), departureTimeS());
        if (nowS >= arrivalTimeS() && !isContradictedBy(seen) && !locate(seen).mayBeHeldBy(limitM)) {
            return stoppedBefore(0);
        }
        return braked(brakes.gentlest(locate(seen).stateAt(nowS, limitM, brakes.emergencyMps2()), motion));
    }

    private Plan braked(Braking stop) {
        return new Plan(
                this, motion.braked(stop, geometry.lengthM()), stop.from().timeS(), stop);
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

    /** Of the motion without its limit. */
    Setpoint onRoadAt(double timeS) {
        return new Setpoint(geometry, motion.arcAt(timeS), timeS);
    }

    @Override
    public String toString() {
        return "plan " + version + " over " + edgeIds + " from " + departureTimeS() + " s to " + arrivalTimeS() + " s";
    }
}
