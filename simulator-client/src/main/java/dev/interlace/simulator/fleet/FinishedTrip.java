package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Arc;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.simulator.demand.TripOrder;

/**
 * A trip that was driven to its end.
 *
 * @param plan the last one, which is the whole of what was driven
 * @param clockOffsetS the clock that the vehicle drove by, less the demand's
 * @param standingS how long it stood on the road, and {@code stops} how often
 */
public record FinishedTrip(
        TripOrder order,
        Plan plan,
        double clockOffsetS,
        double standingS,
        int stops,
        PlanChanges changes,
        End first,
        End last) {

    private static final double SHORTEST_STOP_S = 0.5;

    /** When it entered the road or left it, by its own clock, and where the front bumper really was. */
    public record End(double timeS, String laneId, double lanePositionM, double positionM, double speedMps) {
        static End near(Setpoint at, double aheadM, double speedMps) {
            return new End(at.timeS(), at.laneId(), at.lanePositionM() + aheadM, at.positionM() + aheadM, speedMps);
        }
    }

    /** When it entered the road, on the demand's clock. */
    public double departS() {
        return first.timeS() - clockOffsetS;
    }

    /** When it left the road, on the demand's clock. */
    public double arrivalS() {
        return plan.arrivalTimeS() - clockOffsetS;
    }

    /** From when it asked to leave, so waiting at the origin counts. */
    public double tripS() {
        return arrivalS() - order.departS();
    }

    /** Time at stops is no delay. */
    public double delayS() {
        return tripS() - plan.freeFlowDurationS() - overstayS();
    }

    /** How long it stood at the stops that it asked for. */
    public double stopS() {
        return plan.stops().stream()
                .mapToDouble(stop -> stop.departureTimeS() - stop.arrivalTimeS())
                .sum();
    }

    /** The time on empty roads has each stop's duration in it, and no more. */
    private double overstayS() {
        return Math.max(
                0,
                stopS()
                        - order.stops().stream()
                                .mapToDouble(stop -> Math.max(SHORTEST_STOP_S, stop.durationS()))
                                .sum());
    }

    /** Half the integral of acceleration squared. */
    public double energyM2ps3() {
        double integral = 0;
        for (Arc arc : plan.arcs()) {
            double start = arc.accelerationMps2();
            double change = arc.jerkMps3() * arc.durationS();
            integral += arc.durationS() * (start * start + start * change + change * change / 3);
        }
        return integral / 2;
    }
}
