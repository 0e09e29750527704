package dev.interlace.server.coordination;

import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.PlanCheck;
import dev.interlace.server.timetable.Timetable;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns hard braking and acceleration into the least-energy cubic that loses the same time, spread over the cruise
 * before it, wherever limits and other vehicles allow. No arrival time changes.
 */
public final class Easing {
    /** How much of the cruise before a dip is given to the cubic, the longest first. */
    private static final double[] LEAD_INS_S = {10, 4, 1.5};

    /**
     * A cubic may slow to this share of the speed that it starts with. A crawling vehicle passes each spot with a long
     * headway and forces that on all behind it, so longer waits stay real stops.
     */
    private static final double MIN_SPEED_SHARE = 0.5;

    private static final double ROUNDING = 1e-6;

    private final Timetable timetable;

    public Easing(Timetable timetable) {
        this.timetable = timetable;
    }

    /**
     * The plan, eased from that instant on.
     *
     * @param leaving booked plans that it may clash with, because they will be gone before it is sent
     */
    public Plan ease(Plan plan, double fromS, Set<Plan> leaving) {
        Plan eased = plan;
        Trajectory original = plan.trajectory();
        for (int i = original.indexAt(fromS); i + 1 < original.size(); i++) {
            if (original.arc(i).timeS() >= fromS && startsDip(plan, i)) {
                Plan better = easeDip(eased, original, i, fromS, leaving);
                eased = better == null ? eased : better;
            }
        }
        return eased;
    }

    /** Whether the arc brakes to below the speed that the road calls for, and the next speeds up again. */
    private static boolean startsDip(Plan plan, int index) {
        Arc braking = plan.trajectory().arc(index);
        Arc next = plan.trajectory().arc(index + 1);
        return braking.accelerationMps2() < 0
                && next.accelerationMps2() > 0
                && braking.jerkMps3() == 0
                && next.jerkMps3() == 0
                && next.speedMps() < plan.course().profile().speedMps(next.positionM()) - ROUNDING;
    }

    private @Nullable Plan easeDip(Plan plan, Trajectory original, int dip, double fromS, Set<Plan> leaving) {
        double brakingS = original.arc(dip).timeS();
        double cruiseFromS = dip > 0 && original.arc(dip - 1).accelerationMps2() == 0
                ? Math.max(fromS, original.arc(dip - 1).timeS())
                : brakingS;
        State end = original.stateAt(original.arcEndS(dip + 1));
        double triedS = Double.NaN;
        for (double leadInS : LEAD_INS_S) {
            double startS = Math.max(cruiseFromS, brakingS - leadInS);
            Arc cubic = Arc.between(original.stateAt(startS), end);
            if (startS != triedS && isDrivable(cubic, end.timeS(), original.vehicle())) {
                Plan eased = plan.with(plan.trajectory().replacing(List.of(cubic), end.timeS()));
                if (!PlanCheck.speeds(
                                eased.route(),
                                eased.trajectory(),
                                eased.trajectory().indexAt(startS))
                        && timetable.isClear(eased, startS, end.timeS(), leaving)) {
                    return eased;
                }
            }
            triedS = startS;
        }
        return null;
    }

    private static boolean isDrivable(Arc cubic, double endS, Vehicle vehicle) {
        return cubic.staysWithin(-vehicle.decelerationMps2(), vehicle.accelerationMps2(), endS)
                && cubic.minSpeedMps(cubic.timeS(), endS) >= MIN_SPEED_SHARE * cubic.speedMps();
    }
}
