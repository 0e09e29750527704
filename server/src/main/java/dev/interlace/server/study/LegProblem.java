package dev.interlace.server.study;

import static com.google.common.base.Preconditions.checkState;

import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.ZoneCubic;
import dev.interlace.server.network.Route;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Problem 2 with the paper's own constraints. {@link ZoneCubic} solves it, as it does for the server.
 *
 * <p>The paper does not say what happens when there is no solution, but a prediction has to go on. The vehicle then
 * takes the earliest exit among those that breach the constraints least, and the leg is marked as unsolved.
 */
record LegProblem(Route route, ZoneCubic zone, List<Constraint> constraints) {
    /** A later exit barely mends a breach near the entry, so steps in proportion to a small one would crawl. */
    private static final double MIN_SHORTFALL_S = 0.05;

    private static final int BREACH_SAMPLES = 16;
    /** Breaches this close count as equal, or a vehicle would crawl through its zone to gain a centimetre. */
    private static final double EQUAL_BREACH_S = 0.05;

    Leg solve() {
        List<ZoneCubic.Interval> exits = zone.feasibleExits();
        checkState(!exits.isEmpty(), "no cubic keeps to the limits on a leg of %s", route);
        OptionalDouble safeS = isHopeless(exits) ? OptionalDouble.empty() : zone.earliestSafeExit(this::earlyS);
        double exitS = safeS.orElseGet(() -> leastBreachingExitS(exits));
        return new Leg(route, trajectory(exitS), zone.entry(), zone.exit(exitS), safeS.isPresent());
    }

    /** Spares the search if there is a vehicle that the fastest cubic cannot lead and the slowest cannot follow. */
    private boolean isHopeless(List<ZoneCubic.Interval> exits) {
        if (constraints.isEmpty()) {
            return false;
        }
        Trajectory fastest = trajectory(exits.get(0).fromS());
        for (Constraint constraint : constraints) {
            if (!constraint.holds(fastest)
                    && !constraint.holdsBehind(
                            trajectory(exits.get(exits.size() - 1).toS()))) {
                return true;
            }
        }
        return false;
    }

    private double earlyS(double exitS) {
        Trajectory mine = trajectory(exitS);
        double earlyS = 0;
        for (Constraint constraint : constraints) {
            if (!constraint.holds(mine)) {
                earlyS = Math.max(earlyS, Math.max(MIN_SHORTFALL_S, constraint.earlyS(mine)));
            }
        }
        return earlyS;
    }

    private double leastBreachingExitS(List<ZoneCubic.Interval> exits) {
        double leastS = Double.POSITIVE_INFINITY;
        double bestExitS = exits.get(0).fromS();
        for (ZoneCubic.Interval interval : exits) {
            for (int i = 0; i <= BREACH_SAMPLES; i++) {
                double exitS = interval.fromS() + (interval.toS() - interval.fromS()) * i / BREACH_SAMPLES;
                double breachS = breachS(exitS);
                if (breachS < leastS) {
                    leastS = breachS;
                    bestExitS = exitS;
                }
            }
        }
        double allowedS = leastS + EQUAL_BREACH_S;
        OptionalDouble earliestS = zone.earliestSafeExit(exitS -> {
            double excessS = breachS(exitS) - allowedS;
            return excessS <= 0 ? 0 : Math.max(MIN_SHORTFALL_S, excessS);
        });
        return Math.min(bestExitS, earliestS.orElse(bestExitS));
    }

    private double breachS(double exitS) {
        Trajectory mine = trajectory(exitS);
        double sumS = 0;
        for (Constraint constraint : constraints) {
            sumS += constraint.breachS(mine);
        }
        return sumS;
    }

    private Trajectory trajectory(double exitS) {
        return new Trajectory(zone.vehicle(), List.of(zone.arc(exitS)), exitS);
    }
}
