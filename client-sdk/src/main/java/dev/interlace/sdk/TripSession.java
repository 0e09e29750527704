package dev.interlace.sdk;

import dev.interlace.sdk.TripEnd.Reason;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.RefuseReason;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries one trip from its Join to its end, over as many streams as that takes. Confined to the scheduler. */
final class TripSession implements ServerLink.Owner {
    /** Exchanges made back to back for a good estimate. After these, the regular ones go on trying. */
    private static final int MAX_EXCHANGES_BEFORE_JOIN = 20;

    private static final long CLOCK_CHECK_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final Scheduler scheduler;
    private final TripRequest request;
    private final TripListener listener;
    private final PlanSlot slot;
    private final Halts halts;
    private final PlanAcceptance judge;
    private final ClockWatch clockWatch;
    private final ServerLink link;
    private final RepeatedRequests requests;
    private final ReportSender reports;
    private final TripEnding ending;

    private @Nullable ServerClock clock;
    private @Nullable Plan announced;
    private int exchanges;

    TripSession(
            ClientContext context,
            TripRequest request,
            PlanSlot slot,
            Halts halts,
            PositionWatch positionWatch,
            TripListener listener,
            Consumer<TripSession> onEnded) {
        this.scheduler = context.scheduler();
        this.request = request;
        this.listener = listener;
        this.slot = slot;
        this.halts = halts;
        this.judge = new PlanAcceptance(request.vehicle(), slot, halts);
        this.clockWatch = new ClockWatch(request.vehicle().clockToleranceS(), listener);
        this.link = new ServerLink(context, listener, this);
        this.requests = new RepeatedRequests(request, link, slot, halts);
        this.reports = new ReportSender(positionWatch, halts, requests, listener);
        this.ending = new TripEnding(scheduler, slot, link, requests, listener, () -> onEnded.accept(this));
        this.clock = context.clocks().current();
    }

    void start() {
        link.open();
        // A named departure has to wait for proof that the server still runs the clock that it was named on.
        if (clock != null
                && clockWatch.isGoodToStart(clock)
                && request.earliestDepartureTimeS().isEmpty()) {
            requests.join(clock);
        }
    }

    /** For a trip that has ended: what it still has to tell the server, if anything. */
    Optional<RepeatedRequests> unheard() {
        return ending.isUnheard() ? Optional.of(requests) : Optional.empty();
    }

    void reportUnchecked(Measurement measurement) {
        reports.sendUnchecked(measurement);
    }

    void report(Measurement measurement, PositionWatch.Finding finding) {
        if (!ending.hasEnded()) {
            reports.passOn(measurement, finding);
        }
    }

    /** No destination abandons the trip. */
    void redirect(@Nullable Place destination) {
        requests.redirect(destination);
    }

    /** Tells the server and the listener that the application has made a Halt. */
    void halted() {
        requests.sendHaltInForce();
        announceStop();
    }

    /** Tells the server that the slot has been withdrawn. */
    void cancel() {
        if (ending.hasEnded() || requests.isCancelled()) {
            return;
        }
        if (!requests.hasEverJoined() || clock == null) {
            ending.end(new TripEnd(Reason.CANCELLED, ""));
        } else {
            requests.cancel(clock);
            ending.review();
        }
    }

    void close() {
        boolean cancelledBefore = slot.isWithdrawn();
        // An application that keeps its secret may be on the road, under a plan that it has yet to be reminded of.
        boolean mayBeOnRoad = request.secret() != null && slot.latest() == null && !cancelledBefore;
        if (slot.withdraw() && requests.hasEverJoined() && !mayBeOnRoad) {
            cancel();
        }
        ending.end(new TripEnd(cancelledBefore ? Reason.CANCELLED : Reason.CLIENT_CLOSED, ""));
    }

    @Override
    public void onClock(ServerClock measured) {
        if (clock != null && !clock.equals(measured)) {
            if (slot.latest() != null) {
                onEnded(new TripEnd(Reason.UNKNOWN_TRIP, "the server has started afresh"));
                return;
            }
            judge.forgetRefusals();
            requests.changeClock(clock, measured);
        }
        clock = measured;
        boolean mayJoin = slot.latest() != null || requests.isCancelled() || clockWatch.isGoodToStart(measured);
        if (mayJoin || requests.isJoined()) {
            clockWatch.check(measured);
        }
        if (requests.isJoined()) {
            return;
        }
        if (mayJoin) {
            requests.join(measured);
        } else {
            awaitBetterClock(measured);
        }
    }

    private void awaitBetterClock(ServerClock measured) {
        if (++exchanges < MAX_EXCHANGES_BEFORE_JOIN) {
            link.ping();
            return;
        }
        clockWatch.warn(measured);
        // A rebooted vehicle on the road needs its plan on any clock. One that is not will refuse to leave.
        if (request.secret() != null) {
            requests.join(measured);
        }
    }

    @Override
    public void onMessage(DriveResponse response, ServerClock streamClock) {
        switch (response.getMessageCase()) {
            case PLAN -> onVerdict(response.getPlan(), judge.judge(response.getPlan(), streamClock));
            case REMINDER ->
                onVerdict(response.getReminder(), judge.judgeReminder(response.getReminder(), streamClock));
            case STOP -> onStopOrder(response.getStop());
            case WAITING ->
                Callbacks.run(() -> listener.onWaiting(response.getWaiting().getDetail()));
            case PROBLEM ->
                Callbacks.run(() -> listener.onProblem(response.getProblem().getDetail()));
            default -> {} // A kind from a later release.
        }
    }

    @Override
    public void onEnded(TripEnd end) {
        ending.serverEnded(end);
        keepCheckingClock();
    }

    @Override
    public void onDown() {
        requests.streamLost();
        checkClock();
    }

    private void onVerdict(dev.interlace.v1.Plan message, PlanAcceptance.Verdict verdict) {
        if (verdict instanceof PlanAcceptance.Accepted accepted) {
            requests.send(Messages.accept(message.getVersion()));
            announce(accepted.plan(), accepted.newRoute());
        } else if (verdict instanceof PlanAcceptance.Recalled recalled) {
            announce(recalled.plan(), true);
            halted();
        } else if (verdict instanceof PlanAcceptance.Disowned) {
            ending.end(new TripEnd(Reason.CANCELLED, "the server has the vehicle on the road, and keeps its ground"));
        } else if (verdict instanceof PlanAcceptance.Repeated) {
            requests.send(Messages.accept(message.getVersion()));
        } else if (verdict instanceof PlanAcceptance.Refused refused) {
            refuse(message.getVersion(), refused);
        }
    }

    private void onStopOrder(dev.interlace.v1.StopOrder message) {
        Optional<StopOrder> obeyed = halts.obey(message, reports.newest());
        halts.latest().map(Messages::halt).ifPresent(requests::send);
        obeyed.ifPresent(order -> Callbacks.run(() -> listener.onStopOrder(order)));
        announceStop();
    }

    private void announceStop() {
        Plan plan = slot.get();
        if (!ending.hasEnded() && plan != null && (announced == null || !plan.hasSameMotionAs(announced))) {
            announce(plan, false);
        } else {
            ending.review();
        }
    }

    private void announce(Plan plan, boolean newRoute) {
        announced = plan;
        if (newRoute) {
            Callbacks.run(() -> listener.onRouteChange(plan));
        }
        Callbacks.run(() -> listener.onTrajectoryUpdate(plan));
        ending.review();
    }

    private void refuse(long version, PlanAcceptance.Refused refused) {
        if (refused.reason() == RefuseReason.REFUSE_REASON_TOO_LATE
                || refused.reason() == RefuseReason.REFUSE_REASON_NOT_READY) {
            // A poor estimate may be to blame. Asking first gets a new one here before the next plan.
            link.ping();
        }
        requests.send(Messages.refuse(version, slot.heldVersion(), refused.reason()));
        if (!refused.fault().isEmpty()) {
            Callbacks.run(() -> listener.onProblem(refused.fault()));
        }
    }

    private void checkClock() {
        Plan plan = slot.latest();
        if (plan != null) {
            clockWatch.check(plan.clock());
        }
    }

    /** For a trip that will hear no more, so that nothing else would look at its clock. */
    private void keepCheckingClock() {
        if (!ending.hasEnded()) {
            checkClock();
            scheduler.schedule(this::keepCheckingClock, CLOCK_CHECK_NANOS);
        }
    }
}
