package dev.interlace.sdk;

import dev.interlace.v1.DriveResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Finds out which plan a vehicle that has lost its memory is driving, when the server cannot know. The server then
 * sends both, and the vehicle's own position decides. Confined to the scheduler.
 */
final class Recovery {
    /** How long to wait for a measurement. With none, the vehicle is taken not to have accepted the later plan. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private static final double AS_WELL_M = 0.25;
    private static final double AS_NEAR_M = 0.02;
    private static final double STANDING_MPS = 0.1;

    /** Takes the messages that were held back. */
    interface Owner {
        void onMessage(DriveResponse response, ServerClock clock);

        /** The vehicle had accepted this plan before it lost its memory. */
        void onFoundDriving(dev.interlace.v1.Plan message, ServerClock clock);
    }

    private final Scheduler scheduler;
    private final Vehicle vehicle;
    private final boolean hasRebooted;
    private final PositionWatch positions;
    private final Owner owner;

    /** The reminder if there is one, the unanswered plan, and whatever has come since. */
    private List<DriveResponse> held = new ArrayList<>();

    /** A reminder that waits for a measurement, and whatever has come since. */
    private List<DriveResponse> unlocated = new ArrayList<>();

    Recovery(Scheduler scheduler, TripRequest request, PositionWatch positions, Owner owner) {
        this.hasRebooted = request.isResumeOnly();
        this.scheduler = scheduler;
        this.vehicle = request.vehicle();
        this.positions = positions;
        this.owner = owner;
    }

    /** Passes a message on, now or once it is known which plan the vehicle drives. */
    void onMessage(DriveResponse response, ServerClock clock, boolean mayHaveForgotten) {
        if (!unlocated.isEmpty() || (mayHaveForgotten && needsMeasurement(response))) {
            unlocated.add(response);
            if (unlocated.size() == 1) {
                awaitMeasurement(unlocated, clock);
            }
            return;
        }
        boolean inDoubt =
                response.getReminder().getInDoubt() || response.getPlan().getInDoubt();
        if (held.isEmpty() && !(inDoubt && mayHaveForgotten)) {
            owner.onMessage(response, clock);
            return;
        }
        boolean isFirstPlan = response.hasPlan() && held.stream().noneMatch(DriveResponse::hasPlan);
        held.add(response);
        if (isFirstPlan) {
            decide(response.getPlan(), clock, scheduler.nanoTime() + PATIENCE_NANOS);
        }
    }

    /** The next stream sends it all again. */
    void streamLost() {
        held = new ArrayList<>();
        unlocated = new ArrayList<>();
    }

    /** Under a limit, a vehicle that may have left takes up no plan until it is measured at a standstill. */
    private boolean needsMeasurement(DriveResponse response) {
        dev.interlace.v1.Plan plan = response.hasReminder() ? response.getReminder() : response.getPlan();
        boolean mayBeDriven = response.hasReminder()
                || (plan.getInDoubt() && (hasRebooted || plan.getReplacesVersion() != 0 || positions.newest() != null));
        Measurement seen = positions.newest();
        return mayBeDriven
                && plan.hasLimitM()
                && plan.getLimitM() >= 0
                && (seen == null || seen.speedMps() >= STANDING_MPS);
    }

    @SuppressWarnings("ReferenceEquality") // Another stream may have sent equal messages.
    private void awaitMeasurement(List<DriveResponse> messages, ServerClock clock) {
        if (messages != unlocated) {
            return;
        }
        if (needsMeasurement(messages.get(0))) {
            scheduler.schedule(() -> awaitMeasurement(messages, clock), POLL_NANOS);
        } else {
            unlocated = new ArrayList<>();
            messages.forEach(message -> onMessage(message, clock, true));
        }
    }

    private void decide(dev.interlace.v1.Plan offered, ServerClock clock, long dueNanos) {
        Measurement seen = offered.hasLimitM() ? positions.newest() : positions.fresh(clock.nowS());
        // Until its effective time the two plans are the same.
        boolean matters = !clock.hasNotPassed(offered.getEffectiveTimeS());
        List<DriveResponse> messages = held;
        if (matters && seen == null && dueNanos - scheduler.nanoTime() > 0) {
            scheduler.schedule(() -> decideIfStillHeld(messages, offered, clock, dueNanos), POLL_NANOS);
            return;
        }
        held = new ArrayList<>();
        // Where both fit, it takes the later: an Accept from before the reboot may still be on its way to the server.
        boolean goesByPosition = matters || (offered.hasLimitM() && seen != null);
        boolean drivesIt = goesByPosition
                ? seen != null && fitsAsWell(offered, messages.get(0), seen, clock)
                : messages.get(0).hasReminder();
        if (drivesIt) {
            owner.onFoundDriving(offered, clock);
            messages.removeIf(message -> message.hasPlan() || message.hasReminder());
        }
        messages.forEach(message -> owner.onMessage(message, clock));
    }

    @SuppressWarnings("ReferenceEquality") // Another stream may have sent equal messages.
    private void decideIfStillHeld(
            List<DriveResponse> messages, dev.interlace.v1.Plan offered, ServerClock clock, long dueNanos) {
        if (messages == held) {
            decide(offered, clock, dueNanos);
        }
    }

    private boolean fitsAsWell(
            dev.interlace.v1.Plan offered, DriveResponse first, Measurement seen, ServerClock clock) {
        try {
            Plan later = new Plan(offered, vehicle, clock);
            Localisation onLater = later.locate(seen);
            Plan earlier = first.hasReminder() ? new Plan(first.getReminder(), vehicle, clock) : null;
            if (offered.hasLimitM()) {
                // Its limit may have stopped it anywhere, so the setpoints say nothing.
                boolean earlierFitsBetter = earlier != null
                        && earlier.mayHaveKeptTo(first.getReminder().getLimitM(), seen)
                        && earlier.locate(seen).offPathM() + AS_NEAR_M < onLater.offPathM();
                return onLater.isOnPath() && later.mayHaveKeptTo(offered.getLimitM(), seen) && !earlierFitsBetter;
            }
            return earlier == null ? hasLeft(onLater) : isAsNear(onLater, earlier.locate(seen));
        } catch (MalformedException e) {
            return false; // It is refused when it is judged.
        }
    }

    /** With no plan before it, the other possibility is that the vehicle never left. */
    private static boolean hasLeft(Localisation onPlan) {
        return onPlan.isOnPath() && (onPlan.seen().speedMps() > 0 || !onPlan.isAtStart());
    }

    private static boolean isAsNear(Localisation onLater, Localisation onEarlier) {
        return (onLater.isOnPath() && onEarlier.isOnPath())
                ? onLater.offSetpointM() <= onEarlier.offSetpointM() + AS_WELL_M
                : onLater.offPathM() < onEarlier.offPathM();
    }
}
