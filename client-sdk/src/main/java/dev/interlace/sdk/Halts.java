package dev.interlace.sdk;

import dev.interlace.v1.Halt;
import dev.interlace.v1.StopLimit;
import dev.interlace.v1.StopReason;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Stops one trip's vehicle, and keeps the Halt that says how. Safe from any thread: it holds the slot's lock, so that a
 * Halt always describes the plan that is in the slot.
 */
final class Halts {
    private static final double NOW = Double.NEGATIVE_INFINITY;
    private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

    private final PlanSlot slot;
    private final PositionWatch positions;

    // Guarded by the slot.
    private Halt latest = Halt.getDefaultInstance();
    private double latestTimeS = Double.NEGATIVE_INFINITY;
    private long orderNumber;
    private boolean inForce;
    private boolean mayBeThoughtBroken;

    Halts(PlanSlot slot, PositionWatch positions) {
        this.positions = positions;
        this.slot = slot;
    }

    /** The latest Halt; empty if the vehicle has made none. */
    Optional<Halt> latest() {
        synchronized (slot) {
            return Optional.of(latest).filter(halt -> halt.getNumber() != 0);
        }
    }

    /** The latest Halt, unless a plan has been accepted since. */
    Optional<Halt> inForce() {
        synchronized (slot) {
            return inForce ? latest() : Optional.empty();
        }
    }

    long latestNumber() {
        synchronized (slot) {
            return latest.getNumber();
        }
    }

    /** When the vehicle last made a Halt on the road. */
    double latestTimeS() {
        synchronized (slot) {
            return latestTimeS;
        }
    }

    boolean isBroken() {
        synchronized (slot) {
            return latest.getBroken();
        }
    }

    void planAccepted() {
        synchronized (slot) {
            inForce = false;
            mayBeThoughtBroken = false;
        }
    }

    /** Counts on from a reminder. The server has ignored any Halt made before it, for naming the wrong version. */
    void resumeFrom(long haltNumber) {
        synchronized (slot) {
            boolean broken = latest.getBroken();
            latest = Halt.newBuilder().setNumber(haltNumber).build();
            orderNumber = 0;
            inForce = false;
            mayBeThoughtBroken = haltNumber != 0;
            if (broken) {
                breakDown();
            }
        }
    }

    /** The server forgets a trip that has no plan and no stream, and then numbers its orders from 1 again. */
    void forgetOrders() {
        synchronized (slot) {
            orderNumber = 0;
            latest = latest.toBuilder().clearOrderNumber().build();
        }
    }

    /** Says whether this made a new Halt. */
    boolean breakDown() {
        synchronized (slot) {
            if (latest.getBroken()) {
                return false;
            }
            record(stop(NOW, contradicting()), true);
            return true;
        }
    }

    /** Says whether this made a new Halt. */
    boolean repair() {
        synchronized (slot) {
            Plan held = slot.get();
            // A reminder does not say why the vehicle stands, so it may have broken down before it rebooted.
            if (!latest.getBroken() && !(mayBeThoughtBroken && held != null && held.isHolding())) {
                return false;
            }
            record(stop(NO_LIMIT, contradicting()), false);
            return true;
        }
    }

    /** Halts from where the vehicle really is, if that is not where its plan has it. Says whether it did. */
    boolean haltIfOffPlan() {
        synchronized (slot) {
            Measurement seen = contradicting();
            if (seen != null) {
                record(stop(NOW, seen), latest.getBroken());
            }
            return seen != null;
        }
    }

    /** Makes the Halt for a braking that the plan in force has already, as it has for its limit. */
    void haltAsPlanned() {
        synchronized (slot) {
            record(stop(NO_LIMIT, contradicting()), latest.getBroken());
        }
    }

    /**
     * What a vehicle that has lost its memory makes of a plan. Under a limit it stays where it is, because it
     * cannot know whether it had halted, and has only its position to tell two plans apart.
     */
    Plan recalledUnder(OptionalDouble limitM, Plan plan) {
        if (limitM.isEmpty()) {
            return plan;
        }
        Measurement seen = positions.newest();
        if (seen == null
                || limitM.getAsDouble() < 0
                || (plan.startsAtEntry() && plan.locate(seen).isYetToEnter(limitM.getAsDouble()))) {
            return plan.limitedTo(OptionalDouble.of(Limit.NO_GROUND_M), Math.nextDown(plan.departureTimeS()));
        }
        Plan stopped = plan.stoppedFrom(seen, limitM.getAsDouble());
        positions.setpointsMovedAt(stopped.effectiveTimeS());
        return stopped.limitedTo(
                stopped.limitWithin(limitM.getAsDouble()), Math.max(plan.clock().nowS(), stopped.effectiveTimeS()));
    }

    private @Nullable Measurement contradicting() {
        Plan held = slot.get();
        return held == null || slot.isCleared() ? null : positions.contradicting(held);
    }

    /** From the measured state if one is given, and otherwise by the limit. */
    private @Nullable Plan stop(double limitM, @Nullable Measurement seen) {
        Plan stopped = slot.halt(plan -> seen == null ? plan.stoppedBefore(limitM) : plan.stoppedFrom(seen));
        if (seen != null && stopped != null) {
            positions.setpointsMovedAt(stopped.effectiveTimeS());
        }
        return stopped;
    }

    /** Empty for an order that has been obeyed already. */
    Optional<StopOrder> obey(dev.interlace.v1.StopOrder order) {
        synchronized (slot) {
            if (Long.compareUnsigned(order.getNumber(), orderNumber) <= 0) {
                return Optional.empty();
            }
            orderNumber = order.getNumber();
            OptionalDouble limitM = limitM(order, slot.heldVersion());
            Plan stopped = order.getReason() == StopReason.STOP_REASON_OFF_PLAN
                    ? stop(NOW, positions.newest())
                    : stop(limitM.orElse(NOW), contradicting());
            record(stopped, latest.getBroken());
            boolean inTime = stopped == null || stopped.endM() <= limitM.orElse(NO_LIMIT) + Brakes.OVERRUN_M;
            return Optional.of(Messages.stopOrder(order, inTime));
        }
    }

    private static OptionalDouble limitM(dev.interlace.v1.StopOrder order, long version) {
        return order.getLimitsList().stream()
                .filter(limit -> limit.getVersion() == version)
                .mapToDouble(StopLimit::getPositionM)
                .min();
    }

    private void record(@Nullable Plan stopped, boolean broken) {
        Braking braking = stopped == null ? null : stopped.braking();
        Halt.Builder halt = Halt.newBuilder()
                .setNumber(latest.getNumber() + 1)
                .setHeldVersion(slot.heldVersion())
                .setOrderNumber(orderNumber)
                .setBroken(broken)
                .setOffRoad(braking == null);
        if (stopped != null && braking != null) {
            State from = braking.from();
            halt.setTimeS(from.timeS()).setPositionM(from.positionM()).setSpeedMps(from.speedMps());
            halt.setDecelerationMps2(braking.isEmergency() ? braking.decelerationMps2() : 0);
            latestTimeS = stopped.clock().nowS();
        }
        latest = halt.build();
        inForce = true;
        mayBeThoughtBroken = false;
    }
}
