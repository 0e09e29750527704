package dev.interlace.sdk;

import dev.interlace.v1.Abandon;
import dev.interlace.v1.Arrived;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.Join;
import dev.interlace.v1.PositionReport;
import dev.interlace.v1.Redirect;
import dev.interlace.v1.Removed;
import dev.interlace.v1.SlowDown;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a trip has asked of the server, which each new stream must repeat. Confined to the scheduler. */
final class RepeatedRequests {
    private final ServerLink link;
    private final PlanSlot slot;
    private final Halts halts;
    private final Join.Builder join;
    private final boolean namesDeparture;

    private @Nullable DriveRequest redirection;
    private @Nullable DriveRequest cancellation;
    private @Nullable DriveRequest arrival;
    private @Nullable DriveRequest removal;
    private SlowDown slowDown = SlowDown.getDefaultInstance();
    private double slowUntilS = Double.NEGATIVE_INFINITY;
    private boolean mayBeOnRoad;
    private boolean joined;
    private boolean everJoined;

    RepeatedRequests(TripRequest request, ServerLink link, PlanSlot slot, Halts halts) {
        this.link = link;
        this.slot = slot;
        this.halts = halts;
        this.join = Messages.newJoin(request).setTakesRebasedPlans(true);
        this.mayBeOnRoad = request.keepsLimits() && request.isResumeOnly();
        this.namesDeparture = request.earliestDepartureTimeS().isPresent();
    }

    /** Whether the present stream has had its Join. */
    boolean isJoined() {
        return joined;
    }

    boolean hadLimit() {
        return slot.hadLimit();
    }

    boolean hasEverJoined() {
        return everJoined;
    }

    boolean isCancelled() {
        return cancellation != null;
    }

    boolean hasArrived() {
        return arrival != null;
    }

    boolean isAbandoned() {
        return redirection != null && redirection.getRedirect().hasAbandon();
    }

    void streamLost() {
        joined = false;
    }

    void join(ServerClock clock) {
        joined = true;
        everJoined = true;
        if (slot.heldVersion() == 0) {
            halts.forgetOrders();
        }
        greeting(clock).forEach(this::send);
    }

    /**
     * What a new stream starts with. The Halt goes early, because the server judges the rest by where the vehicle is.
     */
    List<DriveRequest> greeting(ServerClock clock) {
        // Twice the error is the round trip that the estimate rests on, and a plan must beat that error too.
        join.setHaltNumber(halts.latestNumber())
                .setHeldVersion(slot.heldVersion())
                .setClockReplyTimeS(clock.replyTimeS())
                .setRoundTripS(Math.max(clock.roundTripS(), 2 * clock.errorS()));
        DriveRequest halt = haltInForce().orElse(null);
        return Stream.of(
                        DriveRequest.newBuilder().setJoin(join).build(),
                        halt,
                        redirection,
                        slowing(clock),
                        cancellationToSend(),
                        removal,
                        arrival)
                .filter(Objects::nonNull)
                .toList();
    }

    void arrive() {
        arrival = DriveRequest.newBuilder()
                .setArrived(Arrived.newBuilder().setHeldVersion(slot.heldVersion()))
                .build();
        send(arrival);
    }

    boolean isRemoved() {
        return removal != null;
    }

    void removed() {
        removal = DriveRequest.newBuilder()
                .setRemoved(Removed.getDefaultInstance())
                .build();
        send(removal);
    }

    void slowDown(double speedMps, double durationS, ServerClock clock) {
        slowDown = SlowDown.newBuilder()
                .setNumber(slowDown.getNumber() + 1)
                .setMaxSpeedMps(speedMps)
                .setDurationS(durationS)
                .build();
        slowUntilS = clock.nowS() + durationS;
        send(slowing(clock));
    }

    /** Null once its time is up. */
    private @Nullable DriveRequest slowing(ServerClock clock) {
        return clock.nowS() < slowUntilS
                ? DriveRequest.newBuilder().setSlowDown(slowDown).build()
                : null;
    }

    void sendHaltInForce() {
        haltInForce().ifPresent(this::send);
    }

    /** A rebooted vehicle's Halt would say that it is off the road, and so free the ground of a plan in doubt. */
    private Optional<DriveRequest> haltInForce() {
        return halts.inForce()
                .filter(halt -> halt.getHeldVersion() != 0 || !mayBeOnRoad)
                .map(Messages::halt);
    }

    /** The vehicle has refused a plan, which it does only once it knows that it is not driving it. */
    void foundAtOrigin() {
        if (mayBeOnRoad) {
            mayBeOnRoad = false;
            sendHaltInForce();
            send(cancellation);
        }
    }

    /** The same holds for a Cancel as for a Halt. */
    private @Nullable DriveRequest cancellationToSend() {
        return mayBeOnRoad && slot.heldVersion() == 0 ? null : cancellation;
    }

    void report(PositionReport report) {
        if (joined) {
            link.report(DriveRequest.newBuilder().setPosition(report).build());
        }
    }

    void redirect(@Nullable Place destination) {
        long number = redirection == null ? 1 : redirection.getRedirect().getNumber() + 1;
        Redirect.Builder redirect = Redirect.newBuilder().setNumber(number);
        redirection = DriveRequest.newBuilder()
                .setRedirect(
                        destination == null
                                ? redirect.setAbandon(Abandon.getDefaultInstance())
                                : redirect.setDestination(destination.message()))
                .build();
        send(redirection);
    }

    void cancel(ServerClock clock) {
        // The plan was dropped before its departure, however long this task has waited since.
        Plan dropped = slot.latest();
        double latestS = dropped == null ? Double.POSITIVE_INFINITY : Math.nextDown(dropped.departureTimeS());
        cancellation = Messages.cancel(Math.min(clock.nowS(), latestS));
        send(cancellationToSend());
    }

    /** Asks a new server for the trip that the old one never granted, to leave at the same real instant. */
    void changeClock(ServerClock old, ServerClock fresh) {
        if (namesDeparture) {
            double waitS = Math.max(0, join.getEarliestDepartureTimeS() - old.nowS()) / old.rate();
            join.setEarliestDepartureTimeS(fresh.nowS() + waitS * fresh.rate());
        }
        if (cancellation != null) {
            cancellation = Messages.cancel(fresh.nowS());
        }
    }

    /** Drops the message if there is no joined stream. */
    void send(@Nullable DriveRequest request) {
        if (joined && request != null) {
            link.send(request);
        }
    }
}
