package dev.interlace.sdk;

import dev.interlace.sdk.TripEnd.Reason;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.Join;
import dev.interlace.v1.PositionReport;
import dev.interlace.v1.RefuseReason;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries one trip from its Join to its end, over as many streams as that takes. Confined to the scheduler. */
final class TripSession implements DriveStream.Owner {
    /** Exchanges made back to back for a good estimate. After these, the regular ones go on trying. */
    private static final int MAX_EXCHANGES_BEFORE_JOIN = 20;

    private static final long CLOCK_CHECK_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** How long after arrival to wait for TripEnded, which proves that the vehicle's id is free again. */
    private static final long END_GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final ClientContext context;
    private final TripListener listener;
    private final Consumer<TripSession> onEnded;
    private final PlanSlot slot;
    private final PlanJudge judge;
    private final ClockWatch clockWatch;
    private final Join.Builder join;
    private final boolean namesDeparture;

    private @Nullable ServerClock clock;
    private @Nullable DriveStream stream;
    private @Nullable DriveRequest cancellation;
    private int exchanges;
    private int failures;
    private boolean joinedThisStream;
    private boolean everJoined;
    private boolean ended;

    TripSession(
            ClientContext context,
            TripRequest request,
            PlanSlot slot,
            TripListener listener,
            Consumer<TripSession> onEnded) {
        this.context = context;
        this.listener = listener;
        this.onEnded = onEnded;
        this.slot = slot;
        this.judge = new PlanJudge(request.vehicle(), slot);
        this.clockWatch = new ClockWatch(request.vehicle().clockToleranceS(), listener);
        this.join = Messages.newJoin(request);
        this.namesDeparture = request.earliestDepartureTimeS().isPresent();
        this.clock = context.clocks().current();
    }

    void start() {
        connect();
        // A named departure has to wait for proof that the server still runs the clock that it was named on.
        if (clock != null && clockWatch.isGoodToStart(clock) && !namesDeparture) {
            sendJoin(clock);
        }
    }

    void report(PositionReport report) {
        if (joinedThisStream && stream != null && stream.isReady()) {
            stream.send(DriveRequest.newBuilder().setPosition(report).build());
        }
    }

    /** Tells the server that the slot has been withdrawn. */
    void cancel() {
        if (ended || cancellation != null) {
            return;
        }
        if (!everJoined || clock == null) {
            end(new TripEnd(Reason.CANCELLED, ""));
            return;
        }
        // The plan was dropped before its departure, however long this task has waited since.
        Plan dropped = judge.accepted();
        double latestS = dropped == null ? Double.POSITIVE_INFINITY : Math.nextDown(dropped.departureTimeS());
        cancellation = Messages.cancel(Math.min(clock.nowS(), latestS));
        if (joinedThisStream) {
            send(cancellation);
        }
    }

    void close() {
        boolean cancelledBefore = slot.isWithdrawn();
        if (slot.withdraw() && everJoined) {
            cancel();
        }
        end(new TripEnd(cancelledBefore ? Reason.CANCELLED : Reason.CLIENT_CLOSED, ""));
    }

    @Override
    public void onClock(ServerClock measured) {
        if (failures > 0) {
            failures = 0;
            Callbacks.run(listener::onLinkRestored);
        }
        if (clock != null && !clock.equals(measured)) {
            if (judge.accepted() != null) {
                onEnded(new TripEnd(Reason.UNKNOWN_TRIP, "the server has started afresh"));
                return;
            }
            startOver(clock, measured);
        }
        clock = measured;
        boolean mayJoin = judge.accepted() != null || cancellation != null || clockWatch.isGoodToStart(measured);
        if (mayJoin) {
            clockWatch.check(measured);
        }
        if (joinedThisStream || stream == null) {
            return;
        }
        if (mayJoin) {
            sendJoin(measured);
        } else if (++exchanges < MAX_EXCHANGES_BEFORE_JOIN) {
            stream.ping();
        } else {
            clockWatch.warn(measured);
        }
    }

    @Override
    public void onPlan(dev.interlace.v1.Plan message, ServerClock planClock) {
        PlanJudge.Verdict verdict = judge.judge(message, planClock);
        if (verdict instanceof PlanJudge.Accepted accepted) {
            send(Messages.accept(message.getVersion()));
            watchArrival(message.getVersion());
            if (accepted.newRoute()) {
                Callbacks.run(() -> listener.onRouteChange(accepted.plan()));
            }
            Callbacks.run(() -> listener.onTrajectoryUpdate(accepted.plan()));
        } else if (verdict instanceof PlanJudge.Repeated) {
            send(Messages.accept(message.getVersion()));
        } else if (verdict instanceof PlanJudge.Refused refused) {
            refuse(message.getVersion(), refused);
        }
    }

    @Override
    public void onEnded(TripEnd end) {
        if (slot.isWithdrawn()) {
            end(new TripEnd(Reason.CANCELLED, ""));
        } else if (end.reason() == Reason.ARRIVED) {
            end(judge.accepted() != null ? end : new TripEnd(Reason.UNKNOWN_TRIP, "no plan came in time"));
        } else if (slot.withdraw()) {
            end(end);
        } else {
            driveOnAlone(end);
        }
    }

    @Override
    public void onProblem(String detail) {
        Callbacks.run(() -> listener.onProblem(detail));
    }

    @Override
    public void onBroken(String cause) {
        stream = null;
        joinedThisStream = false;
        context.scheduler().schedule(this::reconnect, context.connection().backoffNanos(failures));
        if (failures++ == 0) {
            Callbacks.run(() -> listener.onLinkLost(cause));
        }
        checkClock();
    }

    private void checkClock() {
        Plan plan = judge.accepted();
        if (!ended && plan != null) {
            clockWatch.check(plan.clock());
        }
    }

    /** For a trip that will hear no more, so that nothing else would look at its clock. */
    private void keepCheckingClock() {
        if (!ended) {
            checkClock();
            context.scheduler().schedule(this::keepCheckingClock, CLOCK_CHECK_NANOS);
        }
    }

    private void connect() {
        stream = new DriveStream(context, this);
        stream.start();
    }

    private void reconnect() {
        if (!ended) {
            context.connection().retryNow();
            connect();
        }
    }

    private void sendJoin(ServerClock current) {
        joinedThisStream = true;
        everJoined = true;
        // Twice the error is the round trip that the estimate rests on, and a plan must beat that error too.
        join.setHeldVersion(judge.heldVersion()).setRoundTripS(Math.max(current.roundTripS(), 2 * current.errorS()));
        send(DriveRequest.newBuilder().setJoin(join).build());
        if (cancellation != null) {
            send(cancellation);
        }
    }

    /** Asks a new server for the trip that the old one never granted, to leave at the same real instant. */
    private void startOver(ServerClock old, ServerClock fresh) {
        judge.forgetRefusals();
        if (namesDeparture) {
            double waitS = Math.max(0, join.getEarliestDepartureTimeS() - old.nowS()) / old.rate();
            join.setEarliestDepartureTimeS(fresh.nowS() + waitS * fresh.rate());
        }
        if (cancellation != null) {
            cancellation = Messages.cancel(fresh.nowS());
        }
    }

    private void refuse(long version, PlanJudge.Refused refused) {
        if (stream != null && refused.reason() == RefuseReason.REFUSE_REASON_TOO_LATE) {
            // A poor estimate may be to blame. Asking first gets a new one here before the next plan.
            stream.ping();
        }
        send(Messages.refuse(version, judge.heldVersion(), refused.reason()));
        if (!refused.fault().isEmpty()) {
            onProblem(refused.fault());
        }
    }

    /** The server knows the trip no more, and the vehicle is on the road. {@link #watchArrival} ends the trip. */
    private void driveOnAlone(TripEnd cause) {
        closeStream();
        keepCheckingClock();
        Plan plan = judge.accepted();
        if (plan != null && plan.clock().nowS() + plan.clock().errorS() < plan.arrivalTimeS()) {
            onProblem("the server has dropped the trip (" + cause + "); driving the plan to its end");
        }
    }

    /** Ends the trip after the plan's arrival, if the plan is still the latest and the server has not done so. */
    private void watchArrival(long version) {
        Plan plan = judge.accepted();
        if (ended || plan == null || plan.version() != version) {
            return;
        }
        long delayNanos = plan.clock().nanosUntil(plan.arrivalTimeS());
        if (delayNanos > 0) {
            context.scheduler().schedule(() -> watchArrival(version), delayNanos);
        } else {
            TripEnd end = new TripEnd(slot.isWithdrawn() ? Reason.CANCELLED : Reason.ARRIVED, "");
            context.scheduler().schedule(() -> end(end), joinedThisStream ? END_GRACE_NANOS : 0);
        }
    }

    private void send(DriveRequest request) {
        if (stream != null) {
            stream.send(request);
        }
    }

    private void closeStream() {
        if (stream != null) {
            stream.close();
            stream = null;
            joinedThisStream = false;
        }
    }

    private void end(TripEnd end) {
        if (ended) {
            return;
        }
        ended = true;
        closeStream();
        Plan plan = judge.accepted();
        if (plan != null) {
            plan.clock().removeDriver();
        }
        onEnded.accept(this);
        Callbacks.run(() -> listener.onEnd(end));
    }
}
