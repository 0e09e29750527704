package dev.interlace.sdk;

import static java.util.Objects.requireNonNullElse;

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

    private static final double STANDING_MPS = 0.1;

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
    private final ArrivalCheck arrivals;
    private final TripEnding ending;
    private final PositionWatch positions;
    private final Recovery recovery;
    private final LimitWatch limits;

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
        this.reports = new ReportSender(halts, requests, listener);
        this.arrivals = new ArrivalCheck(positionWatch);
        this.ending = new TripEnding(
                scheduler, slot, link, requests, listener, arrivals, this::haltIfOffPlan, () -> onEnded.accept(this));
        this.positions = positionWatch;
        this.recovery = new Recovery(scheduler, request, positionWatch, new Recovered());
        this.limits = new LimitWatch(scheduler, slot, listener, this::haltAtLimit);
        this.clock = context.clocks().current();
    }

    void start() {
        link.open();
        // A named departure has to wait for proof that the server still runs the clock that it was named on.
        // A trip that is resumed needs a reply that is newer than any which its earlier streams had.
        if (clock != null
                && !request.isResumeOnly()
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
            if (finding instanceof PositionWatch.OffPlan offPlan
                    && offPlan.deviation().alongM() > 0
                    && hasLimit()) {
                // Its setpoints stop at the limit, so a vehicle that is ahead of them would not.
                haltIfOffPlan();
            }
            // With no server to say so, a vehicle that stands off its plan must not set off late into others' time.
            if (!link.isUp()
                    && measurement.speedMps() < STANDING_MPS
                    && Optional.ofNullable(slot.get())
                            .filter(plan -> !plan.isHolding())
                            .isPresent()) {
                haltIfOffPlan();
            }
        }
    }

    private boolean hasLimit() {
        return Optional.ofNullable(slot.get())
                .filter(plan -> plan.limitM().isPresent())
                .isPresent();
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

    private boolean haltIfOffPlan() {
        boolean hasHalted = halts.haltIfOffPlan();
        if (hasHalted) {
            halted();
        }
        return hasHalted;
    }

    private void haltAtLimit() {
        halts.haltAsPlanned();
        halted();
    }

    void slowDown(double speedMps, double durationS) {
        if (clock != null) {
            requests.slowDown(speedMps, durationS, clock);
        }
    }

    /** Tells the server that the slot has been cleared. */
    void removed() {
        requests.removed();
        ending.review();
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
        // Only an application that keeps its secret can have been on this trip before.
        recovery.onMessage(response, streamClock, request.secret() != null && slot.heldVersion() == 0);
    }

    private final class Recovered implements Recovery.Owner {
        @Override
        public void onMessage(DriveResponse response, ServerClock streamClock) {
            if (!ending.hasEnded()) {
                take(response, streamClock);
            }
        }

        @Override
        public void onFoundDriving(dev.interlace.v1.Plan message, ServerClock streamClock) {
            if (ending.hasEnded()) {
                return;
            }
            PlanAcceptance.Verdict verdict = judge.judgeReminder(message, streamClock);
            if (verdict instanceof PlanAcceptance.Recalled) {
                requests.send(Messages.accept(message.getVersion()));
            }
            onVerdict(message, verdict);
        }
    }

    private void take(DriveResponse response, ServerClock streamClock) {
        switch (response.getMessageCase()) {
            case PLAN -> onVerdict(response.getPlan(), judge.judge(response.getPlan(), streamClock));
            case REMINDER ->
                onVerdict(response.getReminder(), judge.judgeReminder(response.getReminder(), streamClock));
            case STOP -> onStopOrder(response.getStop());
            case LIMITS -> limits.onLimits(response.getLimits());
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
        recovery.streamLost();
        checkClock();
    }

    private void onVerdict(dev.interlace.v1.Plan message, PlanAcceptance.Verdict verdict) {
        if (verdict instanceof PlanAcceptance.Accepted accepted) {
            requests.send(Messages.accept(message.getVersion()));
            if (message.getRebased()) {
                positions.setpointsMovedAt(message.getEffectiveTimeS());
            }
            announce(accepted.plan(), accepted.newRoute());
        } else if (verdict instanceof PlanAcceptance.Recalled recalled) {
            arrivals.recalled(recalled.plan().clock().nowS());
            // It may have stopped meanwhile, for something that the server never heard of.
            if (!halts.haltIfOffPlan() && recalled.plan().limitM().isPresent()) {
                halts.haltAsPlanned();
            }
            announce(requireNonNullElse(slot.get(), recalled.plan()), true);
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
        Optional<StopOrder> obeyed = halts.obey(message);
        halts.latest().map(Messages::halt).ifPresent(requests::send);
        obeyed.ifPresent(order -> Callbacks.run(() -> listener.onStopOrder(order)));
        announceStop();
    }

    private void announceStop() {
        limits.review();
        Plan plan = slot.get();
        if (!ending.hasEnded() && plan != null && (announced == null || !plan.hasSameMotionAs(announced))) {
            announce(plan, false);
        } else {
            ending.review();
        }
    }

    private void announce(Plan plan, boolean newRoute) {
        announced = plan;
        limits.review();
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
        requests.foundAtOrigin();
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
