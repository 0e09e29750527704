package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Place;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.StopOrder;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import dev.interlace.simulator.demand.TripOrder;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle with a client and a stream of its own. It lives on the world's
 * scheduler. Another thread may ask where it is and how it ended, and for its log once it has seen that end.
 */
public final class SyntheticVehicle {
    private static final double LINGER_S = 60;

    /** In real seconds: time for a link that is down to come back. */
    private static final double LEAVING_S = 8;

    private static final double LIMITED_REPORTS_S = 0.2;
    private static final double NANOS_PER_S = 1e9;

    private final FleetContext context;
    private final World world;
    private final TripOrder order;
    private boolean overran;
    private final Vehicle declared;
    private final Drivetrain drivetrain;
    private final Chassis chassis;
    private final OnboardClient onboard;
    private final IncidentRecorder recorder;
    private final PositionReporter reporter;
    private final Malfunctions malfunctions;
    private final TripLog log = new TripLog();
    private final boolean keepsOwnTime;
    private final long dueRealNanos;
    private int reportRound;
    private @Nullable TripEnd endAtPowerLoss;
    private volatile boolean leaving;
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
        this.declared = request.vehicle();
        this.drivetrain = new Drivetrain(declared);
        this.chassis = Chassis.of(context.settings().faults(), order, declared, drivetrain, random);
        this.onboard = new OnboardClient(context, request, new Listener(), random);
        this.recorder = new IncidentRecorder(context.blame(), onboard.coverage());
        this.reporter = new PositionReporter(declared, chassis, drivetrain, onboard, recorder);
        this.malfunctions = new Malfunctions(this, context, drivetrain, onboard, recorder, reporter);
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
        return !malfunctions.isBroken()
                && !malfunctions.isBeingTowed()
                && !drivetrain.isImpaired()
                && !onboard.isRebooting()
                && isOnRoad();
    }

    public boolean isOnRoad() {
        return end == null && sampleNow() != null;
    }

    /** Whether it is stopping or stands, until it gets another plan. */
    public boolean isHeld() {
        return plan().filter(Plan::isHolding).isPresent();
    }

    /** Whether it has yet to get its plan back after a reboot. */
    public boolean isRebooting() {
        return onboard.isRebooting();
    }

    /** What a script can make go wrong with it. */
    public Malfunctions malfunctions() {
        return malfunctions;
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
        return isTowedAt(timeS) || !entersRoad(plan) ? null : chassis.sampleAt(plan, moment(plan, timeS));
    }

    /** False while its limit keeps it at its origin. */
    private static boolean entersRoad(Plan plan) {
        return !plan.arcs().isEmpty();
    }

    IncidentRecord incidentRecord(Plan plan, double timeS, TrackingError error) {
        double ownS = ownTimeS(plan, timeS);
        return recorder.record(new ApproachMotion(declared, plan, drivetrain, ownS, ownS - timeS, error));
    }

    /** Whether its body has got to the end of the path by that instant. */
    boolean hasLeftRoad(Plan plan, double timeS) {
        double ownS = ownTimeS(plan, timeS);
        return plan.arrivalTimeS() <= ownS && !drivetrain.isOnRoad(plan, Math.nextUp(ownS));
    }

    boolean hasLimit() {
        return onboard.hasLimit();
    }

    Chassis chassis() {
        return chassis;
    }

    void liftOffRoad() {
        towedS = world.nowS();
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
        world.after(0, this::leaveRoad);
    }

    /** Tells the server that the vehicle is gone, so that its way is not left blocked, and ends the trip. */
    private void leaveRoad() {
        if (end == null && !leaving) {
            leaving = true;
            boolean mayBlock = onboard.plan().isPresent() && world.loss().isEmpty();
            if (mayBlock) {
                onboard.switchOn();
                onboard.trip().removedFromRoad();
            }
            world.after(mayBlock ? LEAVING_S * world.rate() : 0, this::shutDown);
        }
    }

    /** The same before the process ends. A first plan may be on its way, so it waits for the answer to a Cancel too. */
    void leaveBeforeExit() {
        if (end == null
                && !leaving
                && onboard.plan().isEmpty()
                && onboard.trip().cancel()) {
            leaving = true;
            world.after(LEAVING_S * world.rate(), this::shutDown);
        } else {
            leaveRoad();
        }
    }

    void shutDown() {
        if (onboard.isOff() && end == null && endAtPowerLoss != null) {
            ended(endAtPowerLoss);
        }
        onboard.shutDown();
    }

    private void ended(TripEnd tripEnd) {
        recorder.ended(world.nowS());
        context.stage().leave(this);
        end = tripEnd;
    }

    @Nullable
    Sample sampleNow() {
        double nowS = world.nowS();
        return isTowedAt(nowS)
                ? null
                : plan().filter(SyntheticVehicle::entersRoad)
                        .map(plan -> chassis.sampleNow(plan, moment(plan, nowS)))
                        .orElse(null);
    }

    private Chassis.Moment moment(Plan plan, double timeS) {
        return new Chassis.Moment(timeS, ownTimeS(plan, timeS));
    }

    /** A body that has inertia must have been driven up to now before what it follows is changed. */
    void catchUp() {
        plan().filter(SyntheticVehicle::entersRoad).ifPresent(plan -> chassis.follow(plan, moment(plan, world.nowS())));
    }

    /** Each vehicle keeps its own beat, so that a large fleet's reports come evenly and not in bursts. */
    void reportLater() {
        int round = ++reportRound;
        world.after(Math.min(chassis.measuringIntervalS(), onboard.hasLimit() ? LIMITED_REPORTS_S : LINGER_S), () -> {
            if (end == null && round == reportRound) {
                reportNow();
                reportLater();
            }
        });
    }

    void reportNow() {
        if (!onboard.isOff()) {
            onboard.plan()
                    .filter(SyntheticVehicle::entersRoad)
                    .ifPresent(plan -> reporter.report(plan, moment(plan, world.nowS())));
        }
    }

    void tell(Supplier<String> what) {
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
            if (!log.hasHadPlan()) {
                context.links().recordJoin(System.nanoTime() - dueRealNanos);
                reportLater();
            } else if (log.isNew(plan) && !plan.isHolding() && !malfunctions.isBroken() && !malfunctions.isStalled()) {
                recorder.resumed(world.nowS());
                if (drivetrain.isImpaired()) {
                    recorder.beganToStray(world.nowS());
                }
            }
            log.notePlan(plan);
            // After a reboot, the server may still take it to be broken down.
            if (!malfunctions.isBroken() && plan.isHolding()) {
                onboard.trip().repaired();
            }
        }

        @Override
        public void onStopOrder(StopOrder stop) {
            overran |= stop.reason() == StopOrder.Reason.BLOCKED && !stop.isInTime();
            tell(() -> "is ordered to stop (" + stop.reason() + (stop.isDanger() ? ", danger" : "")
                    + (stop.isInTime() ? "" : ", too late") + "): " + stop.detail() + "; it is at "
                    + onboard.trip().setpoint().map(Setpoint::toString).orElse("its origin"));
            context.links().recordStopOrder();
            recorder.ordered(stop, world.nowS());
        }

        @Override
        public void onLimitReached() {
            tell(() -> "has reached its limit: "
                    + onboard.trip().setpoint().map(Setpoint::toString).orElse("its origin"));
            context.links().recordLimitStop();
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
                endAtPowerLoss = tripEnd;
                return;
            }
            tell(() -> "ends: " + tripEnd);
            if (tripEnd.reason() == TripEnd.Reason.CLEARED && !leaving) {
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
            ended(tripEnd);
        }
    }
}
