package dev.interlace.server.dispatch;

import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Point;
import dev.interlace.server.timetable.Plan;

/** Where a vehicle says that its front bumper was. Safe from any thread. */
public record Sighting(double timeS, Point place, double speedMps) {
    /** The SDK and the server each work out the setpoint, and may differ by rounding. */
    private static final double ROUNDING_M = 0.01;

    private static final double SEARCH_STEP_M = 0.05;
    private static final double FAR_STEP_M = 0.5;
    private static final double SEARCH_M = 100;

    /** Whether it is within the stated tolerance of the plan, or at a time of which the plan says nothing. */
    public boolean agreesWith(Plan plan) {
        if (timeS < plan.departureS() || timeS > plan.arrivalS()) {
            return true;
        }
        double plannedM = plan.trajectory().stateAt(timeS).positionM();
        Point planned = plan.route().pointAt(plannedM);
        if (planned.distanceM(place) <= Vehicle.TOLERANCE_ACROSS_M) {
            return true;
        }
        // The error may be measured along the body or along the path, which differ in a bend.
        Point rear = plan.route().pointAt(plannedM - plan.trajectory().vehicle().lengthM());
        double x = (planned.x() - rear.x()) / rear.distanceM(planned);
        double y = (planned.y() - rear.y()) / rear.distanceM(planned);
        double alongM = (place.x() - planned.x()) * x + (place.y() - planned.y()) * y;
        double acrossM = (place.y() - planned.y()) * x - (place.x() - planned.x()) * y;
        if (Math.abs(alongM) <= Vehicle.TOLERANCE_ALONG_M + ROUNDING_M
                && Math.abs(acrossM) <= Vehicle.TOLERANCE_ACROSS_M + ROUNDING_M) {
            return true;
        }
        double nearestM = nearestM(plan, plannedM, Vehicle.TOLERANCE_ALONG_M, SEARCH_STEP_M);
        return plan.route().pointAt(nearestM).distanceM(place) <= Vehicle.TOLERANCE_ACROSS_M + ROUNDING_M;
    }

    /** The state on the plan's route that is nearest to it. */
    State on(Plan plan) {
        return new State(
                timeS, nearestM(plan, plan.trajectory().stateAt(timeS).positionM(), SEARCH_M, FAR_STEP_M), speedMps);
    }

    private double nearestM(Plan plan, double aroundM, double rangeM, double stepM) {
        double bestM = aroundM;
        long steps = Math.round(rangeM / stepM);
        for (long i = -steps; i <= steps; i++) {
            double positionM = aroundM + i * stepM;
            if (plan.route().pointAt(positionM).distanceM(place)
                    < plan.route().pointAt(bestM).distanceM(place)) {
                bestM = positionM;
            }
        }
        return bestM;
    }
}
