package dev.interlace.sdk;

import static dev.interlace.sdk.MalformedException.check;
import static dev.interlace.sdk.Motion.SAME_INSTANT_S;
import static dev.interlace.sdk.Motion.near;

/** Until when a vehicle can change from one plan to the next without a jump. */
final class ChangeDeadline {
    /** How far two plans may differ where one takes over: what a bend of 2.5 m radius makes of 5 cm along the path. */
    private static final double HEADING_TOLERANCE_RAD = 0.02;

    /** For a car, under two degrees at the wheels. */
    private static final double CURVATURE_TOLERANCE_PER_M = 0.01;

    private ChangeDeadline() {}

    /**
     * For a plan that goes on from where the vehicle is, and so need not meet the one that it holds.
     *
     * @throws MalformedException if it takes another path
     */
    static double ifRebasedS(Plan plan, Plan held) throws MalformedException {
        check(plan.hasSameRouteAs(held), "it is rebased onto another path");
        return Math.min(plan.effectiveTimeS(), held.arrivalTimeS());
    }

    /**
     * The last instant at which a vehicle can change to a plan from the one that it holds.
     *
     * @throws MalformedException if the vehicle would have to jump
     */
    static double afterS(Plan plan, Plan held) throws MalformedException {
        double firstDepartureS = Math.min(plan.departureTimeS(), held.departureTimeS());
        if (plan.effectiveTimeS() <= firstDepartureS + SAME_INSTANT_S) {
            return Math.min(plan.effectiveTimeS(), firstDepartureS);
        }
        check(Math.abs(plan.departureTimeS() - held.departureTimeS()) <= SAME_INSTANT_S, "it moves a fixed departure");
        Setpoint before = held.onRoadAt(Math.min(plan.effectiveTimeS(), held.arrivalTimeS()));
        Setpoint after = plan.onRoadAt(Math.min(plan.effectiveTimeS(), plan.arrivalTimeS()));
        check(
                near(before.xM(), after.xM())
                        && near(before.yM(), after.yM())
                        && near(before.speedMps(), after.speedMps()),
                "it does not meet the plan before it at its effective time");
        check(
                !after.hasSteering() || steersAlike(before, after),
                "its heading or curvature does not meet the plan before it at its effective time");
        return Math.min(plan.effectiveTimeS(), held.arrivalTimeS());
    }

    private static boolean steersAlike(Setpoint before, Setpoint after) {
        return Math.abs(Steering.wrappedRad(after.headingRad() - before.headingRad())) <= HEADING_TOLERANCE_RAD
                && Math.abs(after.curvaturePerM() - before.curvaturePerM()) <= CURVATURE_TOLERANCE_PER_M;
    }
}
