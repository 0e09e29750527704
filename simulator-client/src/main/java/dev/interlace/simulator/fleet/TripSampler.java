package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Plan;
import dev.interlace.sdk.TripEnd;
import dev.interlace.simulator.demand.TripOrder;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Samples one vehicle from its launch until the last of its trip is on record. Instants are the server's. */
final class TripSampler {
    /** Below this SUMO counts a vehicle as waiting. */
    private static final double STANDING_MPS = 0.1;

    private final TripOrder order;
    private final SyntheticVehicle vehicle;
    private final double clockOffsetS;
    private int standingSteps;
    private int stops;
    private boolean moving;
    private boolean everMoved;
    private boolean stranded;
    private boolean towed;
    private double clockAheadS;

    /** From its first plan on the road, as one that has rebooted may have a plan with no past. */
    private FinishedTrip.@Nullable End departure;

    private TrackingError error = TrackingError.NONE;

    TripSampler(TripOrder order, SyntheticVehicle vehicle, double clockOffsetS) {
        this.order = order;
        this.vehicle = vehicle;
        this.clockOffsetS = clockOffsetS;
        vehicle.chassis().expectSampling();
    }

    /**
     * Adds where the vehicle was at a past instant, if it was on the road. However late this is called, the answer is
     * the same, clock error apart: a plan accepted since equals the one that was driven then.
     *
     * @param giveUpBeforeS the vehicle stops waiting for a first plan if it was due before this
     */
    void sample(double timeS, double giveUpBeforeS, List<Sample> samples) {
        Optional<Plan> plan = vehicle.plan();
        towed = vehicle.isTowedAt(timeS);
        moving &= plan.isPresent() && !towed;
        if (plan.isPresent()) {
            Sample sample = vehicle.sampleAt(plan.get(), timeS);
            if (sample != null) {
                clockAheadS = vehicle.ownTimeS(plan.get(), timeS) - timeS;
                error = sample.error();
                if (departure == null) {
                    departure = departure(plan.get());
                }
                noteSpeed(sample.speedMps());
                samples.add(sample);
            }
        } else if (order.departS() + clockOffsetS < giveUpBeforeS && !vehicle.wasToldToWait()) {
            vehicle.giveUp();
        }
    }

    boolean hasLimit() {
        return vehicle.hasLimit();
    }

    String tripId() {
        return order.id();
    }

    /** Whether it moves, or has a plan to its destination. */
    boolean isGettingOn() {
        return moving
                || (!towed
                        && !vehicle.malfunctions().isStalled()
                        && vehicle.plan().filter(plan -> !plan.isHolding()).isPresent());
    }

    /** Ends a trip that waits for something that is not going to come. One that has heard nothing has its patience. */
    void strand() {
        if (!stranded && (vehicle.plan().isPresent() || vehicle.wasToldToWait())) {
            stranded = true;
            vehicle.giveUp();
        }
    }

    /** Of a vehicle that is on the road, at the instant of its last sample. */
    IncidentRecord incidentRecord(double timeS) {
        return vehicle.incidentRecord(vehicle.plan().orElseThrow(), timeS, error);
    }

    /** Whether nothing of the trip lies after this instant. */
    boolean isOverAt(double timeS) {
        if (vehicle.end() == null) {
            return false;
        }
        towed = vehicle.isTowedAt(timeS);
        return towed
                || stranded
                || vehicle.plan()
                        .map(plan -> vehicle.hasLeftRoad(plan, timeS))
                        .orElse(!vehicle.isTowedAt(Double.MAX_VALUE));
    }

    /** Says what became of a trip that is over. */
    void tell(FleetObserver observer) {
        vehicle.log().problems().forEach(detail -> observer.onProblem(order.id(), detail));
        Optional<Plan> plan = vehicle.plan();
        TripEnd end = vehicle.end();
        if (towed) {
            observer.onTowed(order.id());
        } else if (stranded) {
            observer.onUnfinished(
                    order.id(),
                    "it was still " + (plan.isPresent() ? "standing on the road" : "waiting at its origin")
                            + " when nothing moved any more");
        } else if (plan.isPresent()) {
            observer.onFinished(new FinishedTrip(
                    order,
                    plan.get(),
                    clockOffsetS + clockAheadS,
                    standingSteps * Fleet.STEP_S,
                    stops,
                    vehicle.log().changes(),
                    departure == null ? departure(plan.get()) : departure,
                    vehicle.chassis().arrival(plan.get())));
        } else if (end != null) {
            switch (end.reason()) {
                case INVALID_REQUEST, UNKNOWN_PLACE, NO_ROUTE, DUPLICATE_ID, NOT_PERMITTED, OVER_LIMIT ->
                    observer.onRefused(order.id(), end.detail().isEmpty() ? end.toString() : end.detail());
                case CLIENT_CLOSED -> observer.onUnfinished(order.id(), "it got no plan that it could drive");
                default -> observer.onUnfinished(order.id(), end.toString());
            }
        }
    }

    private FinishedTrip.End departure(Plan plan) {
        return vehicle.chassis().departure(plan);
    }

    private void noteSpeed(double speedMps) {
        boolean wasMoving = moving;
        moving = speedMps >= STANDING_MPS;
        everMoved |= moving;
        if (!moving && everMoved) {
            standingSteps++;
            stops += wasMoving ? 1 : 0;
        }
    }
}
