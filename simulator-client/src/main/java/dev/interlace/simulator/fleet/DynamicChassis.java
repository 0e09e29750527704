package dev.interlace.simulator.fleet;

import static dev.interlace.simulator.dynamics.ClosedLoop.STEP_S;
import static java.util.Objects.requireNonNull;

import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Pose;
import dev.interlace.sdk.Setpoint;
import dev.interlace.simulator.control.Datasheet;
import dev.interlace.simulator.control.PlanReference;
import dev.interlace.simulator.control.Reference;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.dynamics.ClosedLoop;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A physical vehicle under its controller. Its steps are on a fixed grid of the server's time, and are run in a batch
 * whenever somebody asks about it. So it needs no timer of its own, and keeps its rate on a clock that is sped up. Each
 * step follows the plan that was known by then: the controller never sees a stop coming that was not yet ordered.
 */
final class DynamicChassis implements Chassis {
    private static final long STEPS_PER_SAMPLE = Math.round(Fleet.STEP_S / STEP_S);
    private static final double ROUNDING_STEPS = 1e-4;

    /** Twice the rate at which the SDK corrects its clock. Only a reboot makes that clock jump, and no body can. */
    private static final double MAX_SLEW_S = 0.02 * STEP_S;

    private record Kept(long step, Sample sample) {}

    private final TripOrder order;
    private final Datasheet sheet;
    private final Drivetrain drivetrain;
    private final SplittableRandom random;
    private final Queue<Kept> unread = new ArrayDeque<>();
    private boolean sampled;

    // Null until the vehicle has entered the road.
    private @Nullable ClosedLoop loop;
    private @Nullable PlanReference held;
    private @Nullable Sample first;

    /** Where the loop has got to. */
    private long step;

    private double clockAheadS;

    DynamicChassis(TripOrder order, Datasheet sheet, Drivetrain drivetrain, SplittableRandom random) {
        this.order = order;
        this.sheet = sheet;
        this.drivetrain = drivetrain;
        this.random = random;
    }

    @Override
    public synchronized void expectSampling() {
        sampled = true;
    }

    @Override
    public synchronized void follow(Plan plan, Moment now) {
        double aheadS = now.ownS() - now.serverS();
        long lastStep = stepAtOrBefore(now.serverS());
        if (loop == null && !enter(plan, lastStep, aheadS)) {
            return;
        }
        // Another thread may come with a plan that it read just before the newest was taken.
        if (plan != requireNonNull(held).plan() && lastStep > step) {
            runTo(Math.min(lastStep, stepAtOrBefore(plan.effectiveTimeS() - clockAheadS)), aheadS);
            held = new PlanReference(plan);
        }
        runTo(lastStep, aheadS);
    }

    @Override
    public synchronized @Nullable Sample sampleAt(Plan plan, Moment then) {
        follow(plan, then);
        long wanted = stepAtOrBefore(then.serverS());
        while (!unread.isEmpty() && unread.peek().step() <= wanted) {
            Kept kept = unread.remove();
            if (kept.step() == wanted) {
                return kept.sample();
            }
        }
        return null;
    }

    @Override
    public synchronized @Nullable Sample sampleNow(Plan plan, Moment now) {
        return isOnRoad(plan, now) ? sample() : null;
    }

    @Override
    public synchronized @Nullable Measurement measure(Plan plan, Moment now) {
        if (!isOnRoad(plan, now)) {
            return null;
        }
        return requireNonNull(loop).measurement(ownTimeS());
    }

    @Override
    public double measuringIntervalS() {
        return 0.1;
    }

    @Override
    public synchronized FinishedTrip.End departure(Plan plan) {
        return endAt(plan, plan.departureTimeS(), first);
    }

    @Override
    public synchronized FinishedTrip.End arrival(Plan plan) {
        return endAt(plan, plan.arrivalTimeS(), loop == null ? null : sample());
    }

    /** The sample is from within a step of the instant, and null for a trip that was shorter than that. */
    private static FinishedTrip.End endAt(Plan plan, double timeS, @Nullable Sample real) {
        Setpoint at = plan.setpointAt(timeS).orElseThrow();
        return real == null
                ? FinishedTrip.End.near(at, 0, at.speedMps())
                : FinishedTrip.End.near(at, real.error().aheadM(), real.speedMps());
    }

    private boolean isOnRoad(Plan plan, Moment now) {
        follow(plan, now);
        return loop != null && drivetrain.isOnRoad(plan, Math.max(now.ownS(), plan.departureTimeS()));
    }

    private boolean enter(Plan plan, long lastStep, double aheadS) {
        step = (long) Math.ceil((plan.departureTimeS() - aheadS) / STEP_S - ROUNDING_STEPS);
        if (step > lastStep) {
            return false;
        }
        held = new PlanReference(plan);
        clockAheadS = aheadS;
        loop = new ClosedLoop(sheet, held, ownTimeS(), random);
        first = sample();
        keepIfDue();
        return true;
    }

    private void runTo(long lastStep, double aheadS) {
        Plan plan = requireNonNull(held).plan();
        Reference reference = drivetrain.reference(held);
        while (step < lastStep && drivetrain.isOnRoad(plan, Math.max(ownTimeS() + STEP_S, plan.departureTimeS()))) {
            requireNonNull(loop).step(reference, ownTimeS());
            step++;
            clockAheadS += Math.max(-MAX_SLEW_S, Math.min(aheadS - clockAheadS, MAX_SLEW_S));
            keepIfDue();
        }
    }

    private void keepIfDue() {
        if (sampled && step % STEPS_PER_SAMPLE == 0) {
            unread.add(new Kept(step, sample()));
        }
    }

    private Sample sample() {
        Plan plan = requireNonNull(held).plan();
        double timeS = Math.max(plan.departureTimeS(), Math.min(ownTimeS(), plan.arrivalTimeS()));
        Setpoint at = plan.setpointAt(timeS).orElseThrow();
        ClosedLoop.Pose body = requireNonNull(loop).pose();
        TrackingError error = TrackingError.of(
                plan,
                Measurement.of(timeS, body.xM(), body.yM(), body.speedMps()).withHeadingRad(body.headingRad()),
                order.type());
        Pose near = drivetrain.hasTakenOver() ? plan.poseAt(at.positionM() + error.aheadM()) : at.pose();
        return new Sample(
                order,
                body.xM(),
                body.yM(),
                body.headingRad(),
                body.speedMps(),
                near.laneId(),
                near.lanePositionM() + at.positionM() + error.aheadM() - near.positionM(),
                error);
    }

    private double ownTimeS() {
        return step * STEP_S + clockAheadS;
    }

    private static long stepAtOrBefore(double serverTimeS) {
        return (long) Math.floor(serverTimeS / STEP_S + ROUNDING_STEPS);
    }
}
