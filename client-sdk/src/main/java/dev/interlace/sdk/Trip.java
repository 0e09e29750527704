package dev.interlace.sdk;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;

/**
 * One trip of one vehicle. Every method is safe from any thread, and none waits for the network. Reading plans and
 * setpoints takes no lock, and goes on working with no server and after the trip's end.
 */
public final class Trip {
    private final Scheduler scheduler;
    private final PlanSlot slot;
    private final Halts halts;
    private final PositionWatch positionWatch;
    private final TripSession session;

    Trip(Scheduler scheduler, PlanSlot slot, Halts halts, PositionWatch positionWatch, TripSession session) {
        this.scheduler = scheduler;
        this.slot = slot;
        this.halts = halts;
        this.positionWatch = positionWatch;
        this.session = session;
    }

    /** The plan in force. Empty until the first is accepted, and while the vehicle is not to leave after all. */
    public Optional<Plan> plan() {
        return Optional.ofNullable(slot.get());
    }

    /** Where the vehicle must be now. Empty while it must be off the road. */
    public Optional<Setpoint> setpoint() {
        Plan plan = slot.get();
        // The slot is read again after the clock: the plan may have changed between the two.
        return plan == null ? Optional.empty() : setpointAt(plan.clock().nowS());
    }

    /**
     * The setpoint at any instant on the plan's {@link Plan#clock()}. An answer for the past is final. One for the
     * future may change with the next plan.
     */
    public Optional<Setpoint> setpointAt(double timeS) {
        Plan plan = slot.get();
        return plan == null ? Optional.empty() : plan.setpointAt(timeS);
    }

    /**
     * The next seconds as timed points: {@link Plan#trajectory} from now, all of one plan. Empty while there is none.
     *
     * @throws IllegalArgumentException as {@link Plan#trajectory} does, even with no plan
     */
    public List<Setpoint> trajectory(double durationS, double stepS) {
        Plan.steps(durationS, stepS);
        Plan plan = slot.get();
        if (plan == null) {
            return List.of();
        }
        double nowS = plan.clock().nowS();
        // As in setpoint(), the plan may have changed before the clock was read.
        return plan().map(current -> current.trajectory(nowS, durationS, stepS)).orElse(List.of());
    }

    /**
     * Says where the vehicle really is. Call it in each turn of the control loop, and at least once a second.
     *
     * <p>Each measurement is checked here against the plan in force, as the server would check it. About one a second
     * is sent. The first that is out of tolerance is sent at once, and {@link TripListener#onOffPlan} hears of it. This
     * does not brake. The server answers with a plan from where the vehicle is, or with an order to stop.
     *
     * <p>The newest measurement is believed over the plan. If it is out of tolerance, any stop starts from it, and the
     * trip does not end just because the plan has. After a reboot, go on calling this while there is no plan: the
     * position tells which plan the vehicle was driving.
     *
     * <p>A measurement is not sent if it is older than one before it, if the plan has the vehicle off the road at its
     * instant, or if that is over a second in the future.
     */
    public void report(Measurement measurement) {
        requireNonNull(measurement, "measurement");
        Plan plan = slot.get();
        if (plan == null) {
            positionWatch.keep(measurement);
            return;
        }
        PositionWatch.Finding finding = positionWatch.check(measurement, plan);
        if (finding != null) {
            scheduler.schedule(() -> session.report(measurement, finding), 0);
        }
    }

    /**
     * Tells the server where the middle of the front bumper really was. Call it about once a second. On a busy link
     * only the newest report waits its turn, and with no link none does. Unlike {@link #report}, this sends every call,
     * states no accuracy and checks nothing on board.
     *
     * @throws IllegalArgumentException if a number is not finite
     */
    public void reportPosition(double measuredTimeS, double xM, double yM, double speedMps) {
        Measurement measurement = Measurement.of(measuredTimeS, xM, yM, speedMps);
        positionWatch.keep(measurement);
        scheduler.schedule(() -> session.reportUnchecked(measurement), 0);
    }

    /**
     * Gives up the trip before departure. {@link TripListener#onEnd} follows once the server has freed the vehicle's
     * id, or the dropped plan has run out.
     *
     * @return true if the vehicle will not leave, and this trip gives no setpoint from now on; false if its departure
     *     may have passed, so that it must drive on
     */
    public boolean cancel() {
        if (!slot.withdraw()) {
            return false;
        }
        scheduler.schedule(session::cancel, 0);
        return true;
    }

    /**
     * Gives up the trip wherever the vehicle is. One that has not left is cancelled. One on the road is led to the
     * first place where it can leave it, and must follow its setpoints until then. The trip ends as {@code CANCELLED}.
     */
    public void abandon() {
        if (!cancel()) {
            scheduler.schedule(() -> session.redirect(null), 0);
        }
    }

    /**
     * Asks to end the trip somewhere else. The vehicle drives the plan that it has until one comes that goes there.
     * If no route does, {@link TripListener#onProblem} says so and the trip goes on as it was.
     */
    public void changeDestination(Place destination) {
        requireNonNull(destination, "destination");
        scheduler.schedule(() -> session.redirect(destination), 0);
    }

    /**
     * Says that the vehicle cannot drive on. From this call on, the setpoints brake at {@link
     * Vehicle#maxDecelerationMps2()} along the path and then stand; a vehicle that has not left stays off the road. The
     * server keeps others away, and the vehicle takes no plan until {@link #repaired()}. Repeats do nothing.
     * Emergency braking that is under way goes on at its rate, even if a plan has been accepted since it began.
     *
     * <p>If the newest measurement is out of tolerance, the braking starts from that and not from the plan.
     */
    public void breakDown() {
        if (halts.breakDown()) {
            scheduler.schedule(session::halted, 0);
        }
    }

    /** The same for a vehicle that may have left its plan since it last reported, as one has that stopped dead. */
    public void breakDown(Measurement now) {
        positionWatch.keep(requireNonNull(now, "now"));
        breakDown();
    }

    /**
     * Says that the vehicle must drive slowly for a while, as beside a pedestrian. A plan follows that brakes to the
     * speed as soon as those behind can, and keeps to it for that long; if there is none, an order to stop does. Until
     * then the setpoints stay as they are, so a vehicle that cannot wait brakes by itself and reports where it is.
     * Before departure this does nothing.
     *
     * @param maxSpeedMps 0.5 to 100
     * @param durationS above 0, and at most 600
     * @throws IllegalArgumentException for a value out of range
     */
    public void slowDown(double maxSpeedMps, double durationS) {
        if (!(maxSpeedMps >= 0.5 && maxSpeedMps <= 100 && durationS > 0 && durationS <= 600)) {
            throw new IllegalArgumentException("slowing down needs 0.5 to 100 m/s for up to 600 s, not " + maxSpeedMps
                    + " m/s for " + durationS + " s");
        }
        scheduler.schedule(() -> session.slowDown(maxSpeedMps, durationS), 0);
    }

    /**
     * Says that the vehicle has been taken off the road, wherever it was, as when a driver has taken over and parked
     * it. There is no setpoint from now on, the server frees its ground, and the trip ends as {@code CLEARED}. One that
     * has not left ends as {@code CANCELLED}.
     */
    public void removedFromRoad() {
        if (!slot.withdraw()) {
            slot.clear();
        }
        scheduler.schedule(session::removed, 0);
    }

    /** Says that a vehicle that broke down can drive again. It stands until its new plan starts. */
    public void repaired() {
        if (halts.repair()) {
            scheduler.schedule(session::halted, 0);
        }
    }
}
