package dev.interlace.server.dispatch.link;

import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Route;
import dev.interlace.server.timetable.Plan;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;

/**
 * Where a vehicle says that its front bumper was. Safe from any thread.
 *
 * @param accuracyM the most by which that may be wrong
 * @param alongPathM where on its path the vehicle says that this is
 * @param redated whether the time is when the report came, as the one that it gave could not be believed
 */
public record ReportedPosition(
        double timeS,
        Point place,
        double speedMps,
        double accuracyM,
        OptionalDouble headingRad,
        OptionalDouble alongPathM,
        boolean redated) {
    /** A vehicle cannot hide a drift behind a worse accuracy than this. */
    private static final double MAX_ACCURACY_M = 2;

    /** The SDK and the server each work out the setpoint, and may differ by rounding. */
    private static final double ROUNDING_M = 0.01;

    /** A vehicle that stands this far to the side of its path has not left the road. */
    private static final double IN_THE_WAY_M = 3;

    /** No path comes back to a place within this distance. */
    private static final double WINDOW_M = 8;

    private static final double PRECISION_M = 0.002;
    private static final double SEARCH_M = 100;
    private static final double BEHIND_CONFIRMED_M = 30;

    public ReportedPosition {
        accuracyM = Math.min(accuracyM, MAX_ACCURACY_M);
    }

    public ReportedPosition(double timeS, Point place, double speedMps, double accuracyM, OptionalDouble headingRad) {
        this(timeS, place, speedMps, accuracyM, headingRad, OptionalDouble.empty(), false);
    }

    public ReportedPosition redatedTo(double nowS) {
        return new ReportedPosition(nowS, place, speedMps, accuracyM, headingRad, alongPathM, true);
    }

    public boolean agreesWith(Plan plan) {
        return agreesWith(new ExpectedMotion(plan.route(), plan.trajectory()));
    }

    /** Whether it is within the stated tolerance of the plan, or off the road at a time when the plan has it so. */
    public boolean agreesWith(ExpectedMotion plan) {
        if (timeS < plan.trajectory().startS()) {
            return true;
        }
        if (timeS > plan.trajectory().endS()) {
            return !isShortOfTheEnd(plan);
        }
        double plannedM = plan.trajectory().stateAt(timeS).positionM();
        Build build = plan.trajectory().vehicle().build();
        return build == null ? agreesWithIdeal(plan, plannedM) : agreesWithSteered(plan, plannedM, build);
    }

    private boolean isShortOfTheEnd(ExpectedMotion plan) {
        double endM = plan.route().lengthM();
        double footM = plan.route().nearestM(place, 0, endM);
        Vehicle vehicle = plan.trajectory().vehicle();
        return footM < endM - vehicle.toleranceAlongM() - accuracyM - ROUNDING_M
                && plan.route().pointAt(footM).distanceM(place)
                        <= vehicle.toleranceAcrossM() + accuracyM + IN_THE_WAY_M;
    }

    /** Whether it is within its tolerance across the path, at that position. */
    public boolean isOnPath(Plan plan, double positionM) {
        double maxAcrossM = plan.trajectory().vehicle().toleranceAcrossM() + accuracyM + ROUNDING_M;
        return plan.route().pointAt(positionM).distanceM(place) <= maxAcrossM;
    }

    /**
     * The first place between or just beside two positions at which the plan's path comes as near as a vehicle on it
     * must be. It goes by no clock. A route may pass a place twice, so a later place counts only if the vehicle names
     * it.
     */
    public OptionalDouble firstOn(Plan plan, double fromM, double toM) {
        Vehicle vehicle = plan.trajectory().vehicle();
        double lastM = toM + vehicle.toleranceAlongM();
        // An error along an ideal body is one across the path where that bends.
        double nearM = vehicle.toleranceAlongM() + vehicle.toleranceAcrossM() + accuracyM + ROUNDING_M;
        double firstM = fromM - nearM;
        double saidM = alongPathM.orElse(Double.NaN);
        if (saidM >= firstM && saidM <= lastM && plan.route().pointAt(saidM).distanceM(place) <= nearM) {
            return alongPathM;
        }
        for (double startM = firstM; startM <= lastM; startM += WINDOW_M) {
            double footM = plan.route().nearestM(place, startM, Math.min(lastM, startM + WINDOW_M));
            if (plan.route().pointAt(footM).distanceM(place) <= nearM) {
                // The nearest place may lie just past the end of this window.
                return OptionalDouble.of(plan.route().nearestM(place, footM, Math.min(lastM, footM + nearM)));
            }
        }
        return OptionalDouble.empty();
    }

    /**
     * For a report that agrees with the plan, and came at that instant: how far the vehicle has got for certain, in the
     * plan's terms. Empty for a time off the road or in the future.
     */
    public OptionalDouble confirmedM(Trajectory planned, double heardS) {
        double latestS = Math.min(planned.endS(), heardS + planned.vehicle().clockToleranceS());
        return timeS >= planned.startS() && timeS <= latestS
                ? OptionalDouble.of(planned.stateAt(timeS).positionM() - 2 * accuracyM)
                : OptionalDouble.empty();
    }

    private boolean agreesWithIdeal(ExpectedMotion plan, double plannedM) {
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

    private boolean agreesWithSteered(ExpectedMotion plan, double plannedM, Build build) {
        double maxAlongM = build.toleranceAlongM() + accuracyM + ROUNDING_M;
        double maxAcrossM = build.toleranceAcrossM() + accuracyM + ROUNDING_M;
        Route route = plan.route();
        double footM = route.pointAt(plannedM).distanceM(place) <= ROUNDING_M
                ? plannedM
                : route.nearestM(place, plannedM - maxAlongM - maxAcrossM, plannedM + maxAlongM + maxAcrossM);
        // Inside a corner of the path, two places some way apart are about equally near.
        double allowedM = Math.max(plannedM - maxAlongM, Math.min(footM, plannedM + maxAlongM));
        if (route.pointAt(allowedM).distanceM(place)
                > Math.min(maxAcrossM, route.pointAt(footM).distanceM(place) + PRECISION_M)) {
            return false;
        }
        if (headingRad.isEmpty()) {
            return true;
        }
        double lengthM = plan.trajectory().vehicle().lengthM();
        Point rear = behind(place, headingRad.getAsDouble(), lengthM);
        return fallsTo(
                maxAcrossM,
                atM -> Math.max(
                        route.pointAt(atM).distanceM(place),
                        behind(route.pointAt(atM), route.poseAt(atM).headingRad(), lengthM)
                                .distanceM(rear)),
                Math.max(footM - maxAcrossM, plannedM - maxAlongM),
                Math.min(footM + maxAcrossM, plannedM + maxAlongM));
    }

    /**
     * Whether an error with one minimum falls to a bound between two positions. In a bend the rear moves another way
     * than the front, so the position that fits the whole body best is not the one nearest to the front.
     */
    private static boolean fallsTo(double boundM, DoubleUnaryOperator errorM, double fromM, double toM) {
        double middleM = (fromM + toM) / 2;
        double atMiddleM = errorM.applyAsDouble(middleM);
        if (atMiddleM <= boundM || toM - fromM < PRECISION_M) {
            return atMiddleM <= boundM;
        }
        return errorM.applyAsDouble(middleM + PRECISION_M / 2) < atMiddleM
                ? fallsTo(boundM, errorM, middleM, toM)
                : fallsTo(boundM, errorM, fromM, middleM);
    }

    private static Point behind(Point front, double towardsRad, double lengthM) {
        return new Point(front.x() - lengthM * Math.cos(towardsRad), front.y() - lengthM * Math.sin(towardsRad));
    }

    /** The state on the plan's route that is nearest to it. It may be as far back as it was last confirmed to be. */
    public State on(Plan plan, OptionalDouble confirmedM) {
        double plannedM = plan.trajectory().stateAt(timeS).positionM();
        // A route may pass a place twice, and the vehicle cannot have gone back to the first time.
        double fromM = Math.min(plannedM, confirmedM.orElse(0)) - BEHIND_CONFIRMED_M;
        return new State(timeS, plan.route().nearestM(place, fromM, plannedM + SEARCH_M), speedMps);
    }
}
