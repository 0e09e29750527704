package dev.interlace.server.coordination;

import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.ZoneCubic;
import dev.interlace.server.network.Route;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a route into legs, the paper's zones, which run from the middle of one block to the middle of the next. The
 * first starts at the origin and the last ends at the destination.
 */
public final class Legs {
    /** The paper's v_min, for which it gives no value. Slower vehicles would force long headways on all behind. */
    public static final double MIN_SPEED_MPS = 3;

    /** A shorter edge is no block: the intersections at its ends fall into one leg. */
    private static final double MIN_BLOCK_M = 30;

    private static final double ROUNDING = 1e-6;

    /** How many of a plan's legs are the paper's cubics, and how many had to fall back on the other shape. */
    public record Count(int cubic, int fallback) {
        public static final Count NONE = new Count(0, 0);
    }

    private Legs() {}

    /** Where on the route each leg ends. */
    public static List<Double> endsM(Route route) {
        List<Double> endsM = new ArrayList<>();
        double edgeStartM = 0;
        for (int i = 0; i + 1 < route.size(); i++) {
            edgeStartM = route.track(i).startsEdge() ? route.startM(i) : edgeStartM;
            if (route.track(i).endsEdge() && edgeStartM > 0 && route.endM(i) - edgeStartM >= MIN_BLOCK_M) {
                endsM.add((edgeStartM + route.endM(i)) / 2);
            }
        }
        endsM.add(route.lengthM());
        return endsM;
    }

    /** Problem 2 for the leg from a state to a position. The paper has one speed limit, so the leg's lowest holds. */
    public static ZoneCubic zone(Course course, State entry, double exitM) {
        Route route = course.route();
        double maxMps = course.vehicle().maxSpeedMps();
        for (int i = route.indexAt(entry.positionM()); i <= route.indexAt(exitM); i++) {
            maxMps = Math.min(maxMps, route.track(i).speedLimitMps());
        }
        // It must also be able to brake for what comes next.
        maxMps = Math.min(maxMps, course.profile().speedMps(exitM));
        return new ZoneCubic(course.vehicle(), entry, exitM, Math.min(MIN_SPEED_MPS, maxMps / 2), maxMps);
    }

    /** For a plan made with cubic legs. The other shape shows by its arcs of constant acceleration or standstill. */
    public static Count count(Plan plan) {
        Trajectory trajectory = plan.trajectory();
        List<Double> endsM = endsM(plan.route());
        if (plan.route().isSteered()) {
            return new Count(0, endsM.size());
        }
        int fallback = 0;
        double fromS = trajectory.startS();
        for (double endM : endsM) {
            double toS = trajectory.passTimeS(endM);
            boolean cubic = true;
            for (int i = trajectory.indexAt(fromS + ROUNDING); i <= trajectory.indexAt(toS - ROUNDING); i++) {
                Arc arc = trajectory.arc(i);
                cubic &= arc.jerkMps3() != 0 || (arc.accelerationMps2() == 0 && arc.speedMps() > 0);
            }
            fallback += cubic ? 0 : 1;
            fromS = toS;
        }
        return new Count(endsM.size() - fallback, fallback);
    }
}
