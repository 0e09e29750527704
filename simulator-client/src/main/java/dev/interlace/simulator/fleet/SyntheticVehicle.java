package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Place;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.StopOrder;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.faults.PowerDip;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle with a client and a stream of its own, and the things that a script can do to it. It lives on the world's
 * scheduler. Another thread may ask where it is and how it ended, and for its log once it has seen that end.
 */
public final class SyntheticVehicle {
    private static final double TOW_INTERVAL_S = 0.5;
    private static final double LINGER_S = 60;
    private static final double NANOS_PER_S = 1e9;

    private final FleetContext context;
    private final World world;
    private final TripOrder order;
    private boolean overran;
    private final Chassis chassis;
    private final OnboardClient onboard;
    private final IncidentRecorder recorder;
    private final PositionReporter reporter;
    private final TripLog log = new TripLog();
    private final boolean keepsOwnTime;
    private final long dueRealNanos;
    private double lastAnswerS;
    private boolean broken;
    private boolean towing;
    private volatile boolean waiting;
    private volatile double towedS = Double.POSITIVE_INFINITY;
    private volatile @Nullable TripEnd end;

    /** Starts the trip. Its listener cannot be called before this task of the scheduler is over. */
    SyntheticVehicle(FleetContext context, TripOrder order, TripRequest request, SplittableRandom random) {
        this.context = context;
        this.world = context.world();
        this.order = order;
        // Timing from when the join was due, not from now, keeps a stalled fleet from flattering the server.
        double lateS = context.stage().nowS() - order.departS();
        this.dueRealNanos = System.nanoTime() - (long) (Math.max(0, lateS) / world.rate() * NANOS_PER_S);
        this.keepsOwnTime = context.settings().faults().affectClocks();
        this.chassis = Chassis.of(context.settings().faults(), order, request.vehicle(), random);
        this.onboard = new OnboardClient(context, request, new Listener(), random);
        this.recorder = new IncidentRecorder(context.blame(), onboard.coverage(), request.vehicle());
        this.reporter = new PositionReporter(request.vehicle(), chassis, onboard, recorder);
    }

    public TripOrder order() {
        return order;
    }

    /** Whether it is held beyond where it was ordered to stop, although it braked fully as soon as it heard. */
    public boolean hasOverrun() {
        return overran;
    }

    /** Whether it is on the road, with nothing wrong. */
    public boolean isDriving() {
        return !broken && !towing && !chassis.lags() && !onboard.isRebooting() && sampleNow() != null;
    }

    /** Whether it is stopping or stands, until it gets another plan. */
    public boolean isHeld() {
        return plan().filter(Plan::isHolding).isPresent();
    }

    /** Whether it has yet to get its plan back after {@link #reboot()}. */
    public boolean isRebooting() {
        return onboard.isRebooting();
    }

    /** Whether the server has certainly had its last answer to a plan or an order. */
    public boolean isInStepWithServer() {
        return onboard.coverage().deliveredByS(lastAnswerS, 0) < world.nowS();
    }

    public void breakDown() {
        if (!broken && end == null) {
            tell(() -> "breaks down");
            broken = true;
            recorder.failed(world.nowS(), 0);
            onboard.trip().breakDown();
        }
    }

    public void repair() {
        if (broken && !towing && end == null) {
            tell(() -> "is repaired");
            broken = false;
            lastAnswerS = world.nowS();
            onboard.trip().repaired();
        }
    }

    /** Stops the vehicle, takes it off the road once it stands, and only then has the operator tell the server. */
    public void tow() {
        if (!towing) {
            towing = true;
            breakDown();
            liftOnceStanding();
        }
    }

    /** Makes it fall behind its plan, until the server notices. */
    public void lag(double totalS) {
        tell(() -> "starts to fall " + totalS + " s behind");
        plan().ifPresent(plan -> chassis.setLag(new PowerDip(ownTimeS(plan, world.nowS()), totalS)));
    }

    /** Needs link faults, and a vehicle that {@link #isDriving()}. */
    public void reboot() {
        tell(() -> "reboots");
        onboard.reboot();
    }

    public void changeDestination(String edgeId) {
        tell(() -> "now wants to go to " + edgeId);
        onboard.trip().changeDestination(Place.edge(edgeId));
    }

    public void abandon() {
        tell(() -> "abandons its trip");
        onboard.trip().abandon();
    }

    /** The plan in force, unless it is from a server that started afresh, whose instants mean nothing to this run. */
    Optional<Plan> plan() {
        return onboard.plan().filter(plan -> plan.clock().id().equals(world.clockId()));
    }

    /** What the clock that the vehicle drives by read at a recent instant of the server's. */
    double ownTimeS(Plan plan, double timeS) {
        return keepsOwnTime ? timeS + (plan.clock().nowS() - world.nowS()) : timeS;
    }

    /** Null off the road. */
    @Nullable
    Sample sampleAt(Plan plan, double timeS) {
        return isTowedAt(timeS) ? null : chassis.sampleAt(plan, moment(plan, timeS));
    }

    IncidentRecord testify(Plan plan, double timeS, TrackingError error) {
        return recorder.testify(plan, ownTimeS(plan, timeS), error);
    }

    Chassis chassis() {
        return chassis;
    }

    boolean isTowedAt(double timeS) {
        return timeS >= towedS;
    }

    /** Whether the server has ever said that there is no way for it for now. */
    boolean wasToldToWait() {
        return waiting;
    }

    @Nullable
    TripEnd end() {
        return end;
    }

    TripLog log() {
        return log;
    }

    /** Stops waiting for the server. Safe from any thread. */
    void giveUp() {
        world.after(0, onboard::shutDown);
    }

    private @Nullable Sample sampleNow() {
        double nowS = world.nowS();
        return isTowedAt(nowS)
                ? null
                : plan().map(plan -> chassis.sampleNow(plan, moment(plan, nowS)))
                        .orElse(null);
    }

    private Chassis.Moment moment(Plan plan, double timeS) {
        return new Chassis.Moment(timeS, ownTimeS(plan, timeS));
    }

    /** A body that has inertia must have been driven up to now before what it follows is changed. */
    private void catchUp() {
        plan().ifPresent(plan -> chassis.follow(plan, moment(plan, world.nowS())));
    }

    private void liftOnceStanding() {
        world.after(TOW_INTERVAL_S, () -> {
            Sample now = sampleNow();
            if (end == null && (plan().isEmpty() || (isHeld() && now != null && now.speedMps() < 1e-6))) {
                tell(() -> "is towed away");
                towedS = world.nowS();
                clear();
            } else if (end == null) {
                liftOnceStanding();
            }
        });
    }

    /** The server refuses until it has heard of the breakdown. */
    private void clear() {
        if (end == null) {
            context.stage()
                    .operator()
                    .clear(onboard.vehicleId(), onboard::shutDown, () -> world.after(TOW_INTERVAL_S, this::clear));
        }
    }

    /** Each vehicle keeps its own beat, so that a large fleet's reports come evenly and not in bursts. */
    private void reportLater() {
        world.after(chassis.measuringIntervalS(), () -> {
            if (end == null) {
                onboard.plan().ifPresent(plan -> reporter.report(plan, moment(plan, world.nowS())));
                reportLater();
            }
        });
    }

    private void tell(Supplier<String> what) {
        context.settings().story().tell(order.id(), what);
    }

    private final class Listener implements TripListener {
        @Override
        public void onRouteChange(Plan plan) {
            log.noteRoute(plan);
        }

        @Override
        public void onTrajectoryUpdate(Plan plan) {
            catchUp();
            overran &= plan.isHolding();
            tell(() -> "takes " + plan + ", effective at " + plan.effectiveTimeS() + " s");
            lastAnswerS = world.nowS();
            if (!log.hasHadPlan()) {
                context.links().recordJoin(System.nanoTime() - dueRealNanos);
                reportLater();
            } else if (log.isNew(plan) && !broken && !reporter.hasStrayed()) {
                recorder.reset(world.nowS());
            }
            log.notePlan(plan);
        }

        @Override
        public void onStopOrder(StopOrder stop) {
            overran |= stop.reason() == StopOrder.Reason.BLOCKED && !stop.isInTime();
            tell(() -> "is ordered to stop (" + stop.reason() + (stop.isDanger() ? ", danger" : "")
                    + (stop.isInTime() ? "" : ", too late") + "): " + stop.detail() + "; it is at "
                    + onboard.trip().setpoint().map(Setpoint::toString).orElse("its origin"));
            lastAnswerS = world.nowS();
            context.links().recordStopOrder();
            if (stop.reason() == StopOrder.Reason.OFF_PLAN) {
                catchUp();
                reporter.endLag(world.nowS());
            }
            recorder.ordered(stop, world.nowS(), onboard.trip().setpoint().orElse(null));
        }

        @Override
        public void onWaiting(String detail) {
            tell(() -> "waits: " + detail);
            waiting = true;
        }

        @Override
        public void onLinkLost(String cause) {
            tell(() -> "has lost its link: " + cause);
        }

        @Override
        public void onLinkRestored() {
            tell(() -> "has its link back");
            context.links().recordReconnect();
        }

        @Override
        public void onProblem(String detail) {
            tell(() -> "hears of a problem: " + detail);
            log.noteProblem(detail);
        }

        @Override
        public void onEnd(TripEnd tripEnd) {
            if (onboard.absorbsEnd()) {
                return;
            }
            tell(() -> "ends: " + tripEnd);
            if (tripEnd.reason() == TripEnd.Reason.CLEARED) {
                towedS = Math.min(towedS, world.nowS());
            }
            // An arrival that the server has not confirmed is still being told.
            boolean unheard =
                    tripEnd.reason() == TripEnd.Reason.ARRIVED || tripEnd.reason() == TripEnd.Reason.CANCELLED;
            if (unheard && tripEnd.detail().isEmpty()) {
                world.after(LINGER_S, onboard::shutDown);
            } else {
                onboard.shutDown();
            }
            recorder.reset(world.nowS());
            context.stage().leave(SyntheticVehicle.this);
            end = tripEnd;
        }
    }
}
