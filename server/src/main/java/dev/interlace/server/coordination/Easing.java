package dev.interlace.server.coordination;

import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Smoothing;
import dev.interlace.server.motion.SpeedProfile;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.PlanCheck;
import dev.interlace.server.timetable.TimetableView;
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

    private final TimetableView timetable;

    public Easing(TimetableView timetable) {
        this.timetable = timetable;
    }

    /**
     * The plan, eased from that instant on.
     *
     * @param leaving booked plans that it may clash with, because they will be gone before it is sent
     */
    public Plan ease(Plan plan, double fromS, Set<Plan> leaving) {
        if (!plan.course().stops().isEmpty()) {
            // A gentler dip could reach across a stop.
            return plan;
        }
        Plan eased = plan;
        Trajectory original = plan.trajectory().commandOrSelf();
        for (int i = original.indexAt(fromS); i + 1 < original.size(); i++) {
            if (original.arc(i).timeS() >= fromS && startsDip(plan.course(), original, i)) {
                Plan better = easeDip(eased, original, i, fromS, leaving);
                eased = better == null ? eased : better;
            }
        }
        return eased;
    }

    /** Whether the arc brakes to below the speed that the road calls for, and the next speeds up again. */
    private static boolean startsDip(Course course, Trajectory original, int index) {
        Arc braking = original.arc(index);
        Arc next = original.arc(index + 1);
        return braking.accelerationMps2() < 0
                && next.accelerationMps2() > 0
                && braking.jerkMps3() == 0
                && next.jerkMps3() == 0
                && next.timeS() < original.endS()
                && next.speedMps() < course.profile().speedMps(next.positionM()) - ROUNDING;
    }

    private @Nullable Plan easeDip(Plan plan, Trajectory original, int dip, double fromS, Set<Plan> leaving) {
        double brakingS = original.arc(dip).timeS();
        double cruiseFromS = dip > 0 && original.arc(dip - 1).accelerationMps2() == 0
                ? Math.max(fromS, original.arc(dip - 1).timeS())
                : brakingS;
        State end = original.stateAt(original.arcEndS(dip + 1));
        double changedUntilS = end.timeS() + original.vehicle().smoothingS();
        double triedS = Double.NaN;
        for (double leadInS : LEAD_INS_S) {
            double startS = Math.max(cruiseFromS, brakingS - leadInS);
            if (startS != triedS) {
                State start = original.stateAt(startS);
                Plan eased = plan.route().isSteered() ? byTwoArcs(plan, start, end) : byCubic(plan, start, end);
                if (eased != null && timetable.isClear(eased, startS, changedUntilS, leaving)) {
                    return eased;
                }
            }
            triedS = startS;
        }
        return null;
    }

    private static @Nullable Plan byCubic(Plan plan, State start, State end) {
        Arc cubic = Arc.between(start, end);
        if (!isDrivable(cubic, end.timeS(), start, plan.trajectory().vehicle())) {
            return null;
        }
        Trajectory eased = plan.trajectory().replacing(List.of(cubic), end.timeS());
        return PlanCheck.speeds(plan.route(), eased, eased.indexAt(start.timeS())) ? null : plan.with(eased);
    }

    /** A command has no cubics, so it gets two arcs of equal duration. A dip that lasts until the arrival stays. */
    private static @Nullable Plan byTwoArcs(Plan plan, State start, State end) {
        Vehicle vehicle = plan.trajectory().vehicle();
        double halfS = (end.timeS() - start.timeS()) / 2;
        double middleMps = (end.positionM() - start.positionM()) / halfS - (start.speedMps() + end.speedMps()) / 2;
        Arc first = Arc.from(start, (middleMps - start.speedMps()) / halfS);
        Arc second = Arc.from(first.stateAt(start.timeS() + halfS), (end.speedMps() - middleMps) / halfS);
        SpeedProfile profile = plan.course().profile();
        if (end.timeS() + vehicle.smoothingS() >= plan.arrivalS()
                || !isDrivable(first, second.timeS(), start, vehicle)
                || !isDrivable(second, end.timeS(), start, vehicle)
                || !profile.admits(first, second.timeS())
                || !profile.admits(second, end.timeS())) {
            return null;
        }
        List<Arc> command = plan.trajectory()
                .commandOrSelf()
                .replacing(List.of(first, second), end.timeS())
                .arcs();
        List<Arc> driven = plan.trajectory().arcsBefore(start.timeS());
        return plan.with(Smoothing.follow(
                vehicle, driven, command, start.timeS(), plan.route().lengthM()));
    }

    private static boolean isDrivable(Arc arc, double endS, State start, Vehicle vehicle) {
        return arc.staysWithin(-vehicle.decelerationMps2(), vehicle.accelerationMps2(), endS)
                && arc.minSpeedMps(arc.timeS(), endS) >= MIN_SPEED_SHARE * start.speedMps();
    }
}
