package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.TripEnd;
import dev.interlace.simulator.demand.TripOrder;
import java.util.List;
import java.util.Optional;

/** Samples one vehicle from its launch until the last of its trip is on record. Instants are the server's. */
final class TripWatch {
    /** Below this SUMO counts a vehicle as waiting. */
    private static final double STANDING_MPS = 0.1;

    private final TripOrder order;
    private final SyntheticVehicle vehicle;
    private final double clockOffsetS;
    private int standingSteps;
    private int stops;
    private boolean moving;
    private boolean everMoved;

    TripWatch(TripOrder order, SyntheticVehicle vehicle, double clockOffsetS) {
        this.order = order;
        this.vehicle = vehicle;
        this.clockOffsetS = clockOffsetS;
    }

    /**
     * Adds where the vehicle was at a past instant, if it was on the road. However late this is called, the answer is
     * the same: a plan accepted since equals the one that was driven then.
     *
     * @param giveUpBeforeS the vehicle stops waiting for a first plan if it was due before this
     */
    void sample(double timeS, double giveUpBeforeS, List<Sample> samples) {
        Optional<Plan> plan = vehicle.plan();
        if (plan.isPresent()) {
            plan.get().setpointAt(timeS).ifPresent(setpoint -> samples.add(note(setpoint)));
        } else if (order.departS() + clockOffsetS < giveUpBeforeS) {
            vehicle.giveUp();
        }
    }

    /** Whether nothing of the trip lies after this instant. */
    boolean isOverAt(double timeS) {
        return vehicle.end() != null
                && vehicle.plan().map(plan -> plan.arrivalTimeS() <= timeS).orElse(true);
    }

    /** Says what became of a trip that is over. */
    void tell(FleetObserver observer) {
        vehicle.problems().forEach(detail -> observer.onProblem(order.id(), detail));
        Optional<Plan> plan = vehicle.plan();
        TripEnd end = vehicle.end();
        if (plan.isPresent()) {
            observer.onFinished(new FinishedTrip(
                    order, plan.get(), clockOffsetS, standingSteps * Fleet.STEP_S, stops, vehicle.changes()));
        } else if (end != null) {
            switch (end.reason()) {
                case INVALID_REQUEST, UNKNOWN_EDGE, NO_ROUTE, DUPLICATE_ID ->
                    observer.onRefused(order.id(), end.detail().isEmpty() ? end.toString() : end.detail());
                case CLIENT_CLOSED -> observer.onUnfinished(order.id(), "it got no plan that it could drive");
                default -> observer.onUnfinished(order.id(), end.toString());
            }
        }
    }

    private Sample note(Setpoint at) {
        boolean wasMoving = moving;
        moving = at.speedMps() >= STANDING_MPS;
        everMoved |= moving;
        if (!moving && everMoved) {
            standingSteps++;
            stops += wasMoving ? 1 : 0;
        }
        return new Sample(order, at.xM(), at.yM(), at.headingRad(), at.speedMps(), at.laneId(), at.lanePositionM());
    }
}
