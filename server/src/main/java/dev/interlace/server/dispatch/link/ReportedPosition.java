package dev.interlace.server.dispatch.link;

import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Route;
import dev.interlace.server.timetable.Plan;
import java.util.OptionalDouble;

/**
 * Where a vehicle says that its front bumper was. Safe from any thread.
 *
 * @param accuracyM the most by which that may be wrong
 */
public record ReportedPosition(
        double timeS, Point place, double speedMps, double accuracyM, OptionalDouble headingRad) {
    /** A vehicle cannot hide a drift behind a worse accuracy than this. */
    private static final double MAX_ACCURACY_M = 2;

    /** The SDK and the server each work out the setpoint, and may differ by rounding. */
    private static final double ROUNDING_M = 0.01;

    private static final double SEARCH_M = 100;

    public ReportedPosition {
        accuracyM = Math.min(accuracyM, MAX_ACCURACY_M);
    }

    /** Whether it is within the stated tolerance of the plan, or at a time of which the plan says nothing. */
    public boolean agreesWith(Plan plan) {
        if (timeS < plan.departureS() || timeS > plan.arrivalS()) {
            return true;
        }
        double plannedM = plan.trajectory().stateAt(timeS).positionM();
        Build build = plan.trajectory().vehicle().build();
        return build == null ? agreesWithIdeal(plan, plannedM) : agreesWithSteered(plan, plannedM, build);
    }

    private boolean agreesWithIdeal(Plan plan, double plannedM) {
        double maxAlongM = Vehicle.TOLERANCE_ALONG_M + accuracyM;
        double maxAcrossM = Vehicle.TOLERANCE_ACROSS_M + accuracyM;
        Point planned = plan.route().pointAt(plannedM);
        if (planned.distanceM(place) <= maxAcrossM) {
            return true;
        }
        // The error may be measured along the body or along the path, which differ in a bend.
        Point rear = plan.route().pointAt(plannedM - plan.trajectory().vehicle().lengthM());
        double x = (planned.x() - rear.x()) / rear.distanceM(planned);
        double y = (planned.y() - rear.y()) / rear.distanceM(planned);
        double alongM = (place.x() - planned.x()) * x + (place.y() - planned.y()) * y;
        double acrossM = (place.y() - planned.y()) * x - (place.x() - planned.x()) * y;
        if (Math.abs(alongM) <= maxAlongM + ROUNDING_M && Math.abs(acrossM) <= maxAcrossM + ROUNDING_M) {
            return true;
        }
        double nearestM = plan.route().nearestM(place, plannedM - maxAlongM, plannedM + maxAlongM);
        return plan.route().pointAt(nearestM).distanceM(place) <= maxAcrossM + ROUNDING_M;
    }

    private boolean agreesWithSteered(Plan plan, double plannedM, Build build) {
        double maxAlongM = build.toleranceAlongM() + accuracyM + ROUNDING_M;
        double maxAcrossM = build.toleranceAcrossM() + accuracyM + ROUNDING_M;
        Route route = plan.route();
        double footM = route.pointAt(plannedM).distanceM(place) <= ROUNDING_M
                ? plannedM
                : route.nearestM(place, plannedM - maxAlongM - ROUNDING_M, plannedM + maxAlongM + ROUNDING_M);
        Point front = route.pointAt(footM);
        if (Math.abs(footM - plannedM) > maxAlongM || front.distanceM(place) > maxAcrossM) {
            return false;
        }
        double lengthM = plan.trajectory().vehicle().lengthM();
        return headingRad.isEmpty()
                || behind(front, route.poseAt(footM).headingRad(), lengthM)
                                .distanceM(behind(place, headingRad.getAsDouble(), lengthM))
                        <= maxAcrossM;
    }

    private static Point behind(Point front, double towardsRad, double lengthM) {
        return new Point(front.x() - lengthM * Math.cos(towardsRad), front.y() - lengthM * Math.sin(towardsRad));
    }

    /** The state on the plan's route that is nearest to it. */
    public State on(Plan plan) {
        double plannedM = plan.trajectory().stateAt(timeS).positionM();
        return new State(timeS, plan.route().nearestM(place, plannedM - SEARCH_M, plannedM + SEARCH_M), speedMps);
    }
}
