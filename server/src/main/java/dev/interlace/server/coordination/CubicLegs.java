package dev.interlace.server.coordination;

import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.ZoneCubic;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Gives a safe plan the paper's shape, leg by leg: Problem 2's earliest safe cubic wherever there is one.
 *
 * <p>The paper checks safety inside one zone, so a vehicle can leave it with nowhere to go. Here an exit counts as safe
 * only if the rest of the trip can be planned from it. There is thus a whole safe plan at every step, and a leg with no
 * such cubic keeps the shape that it has in that plan.
 */
final class CubicLegs {
    /** What is left of a leg when a plan takes over may be too short to be worth a cubic. */
    private static final double MIN_LEG_M = 1;

    /** Taken as the shortfall when only the rest of the trip fails, which does not say by how much. */
    private static final double BLIND_SHORTFALL_S = 0.4;

    private final TrajectorySearch.Task task;

    CubicLegs(TrajectorySearch.Task task) {
        this.task = task;
    }

    /** Null if the result arrives after {@code latestArrivalS}. */
    @Nullable
    Proposal reshape(Proposal safe, double latestArrivalS) {
        Proposal best = safe;
        State entry = safe.plan().trajectory().stateAt(task.fromS());
        for (double exitM : Legs.endsM(task.course().route())) {
            if (exitM < entry.positionM() + MIN_LEG_M) {
                continue;
            }
            List<Arc> before = best.plan().trajectory().arcsBefore(entry.timeS());
            ZoneCubic zone = Legs.zone(task.course(), entry, exitM);
            OptionalDouble exitS = zone.earliestSafeExit(tryS -> earlyS(search(before, zone, tryS)));
            Proposal cubic = exitS.isEmpty()
                    ? null
                    : search(before, zone, exitS.getAsDouble()).run(Double.MAX_VALUE);
            best = cubic == null ? best : cubic;
            if (best.plan().arrivalS() > latestArrivalS) {
                return null;
            }
            Trajectory trajectory = best.plan().trajectory();
            entry = cubic == null ? trajectory.stateAt(trajectory.passTimeS(exitM)) : zone.exit(exitS.getAsDouble());
        }
        return best;
    }

    private TrajectorySearch search(List<Arc> before, ZoneCubic zone, double exitS) {
        List<Arc> driven = new ArrayList<>(before);
        driven.add(zone.arc(exitS));
        return new TrajectorySearch(task, new PlanStart(driven, List.of(), zone.exit(exitS), false));
    }

    private static double earlyS(TrajectorySearch search) {
        if (search.run(Double.MAX_VALUE) != null) {
            return 0;
        }
        return search.earlyInFixedPartS() > 0 ? search.earlyInFixedPartS() : BLIND_SHORTFALL_S;
    }
}
