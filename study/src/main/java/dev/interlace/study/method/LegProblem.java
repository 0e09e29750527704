package dev.interlace.study.method;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.primitives.Doubles;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.ZoneCubic;
import dev.interlace.server.network.Route;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Problem 2 with the paper's own constraints. {@link ZoneCubic} solves it, as it does for the server.
 *
 * <p>The paper does not say what happens when there is no solution, but a prediction has to go on. The vehicle then
 * takes the earliest exit among those that breach the constraints least, and the leg is marked as unsolved.
 */
final class LegProblem {
    /** A later exit barely mends a breach near the entry, so steps in proportion to a small one would crawl. */
    private static final double MIN_SHORTFALL_S = 0.05;

    private static final int BREACH_STEPS = 8;
    private static final int BREACH_BISECTIONS = 6;
    /** Breaches this close count as equal, or a vehicle would crawl through its zone to gain a centimetre. */
    private static final double EQUAL_BREACH_S = 0.05;

    private final ZoneCubic zone;
    private final List<ZoneCubic.Interval> feasible;
    private final Trajectory fastest;
    private final List<Constraint> constraints = new ArrayList<>();

    LegProblem(ZoneCubic zone, List<Constraint> all) {
        this.zone = zone;
        this.feasible = zone.feasibleExits();
        checkState(!feasible.isEmpty(), "no cubic keeps to the limits in %s", zone);
        this.fastest = trajectory(feasible.get(0).fromS());
        for (Constraint constraint : all) {
            // Whom the fastest cubic stays behind, every cubic does.
            if (!constraint.holdsBehind(fastest)) {
                constraints.add(constraint);
            }
        }
    }

    Leg solve(Route route) {
        OptionalDouble safeS = isHopeless() ? OptionalDouble.empty() : zone.earliestSafeExit(this::earlyS);
        double exitS = safeS.orElseGet(this::leastBreachingExitS);
        return new Leg(route, trajectory(exitS), zone.entry(), zone.exit(exitS), safeS.isPresent());
    }

    /** Spares the search if there is a vehicle that the fastest cubic cannot lead and the slowest cannot follow. */
    private boolean isHopeless() {
        for (Constraint constraint : constraints) {
            if (!constraint.holdsAhead(fastest)
                    && !constraint.holdsBehind(
                            trajectory(feasible.get(feasible.size() - 1).toS()))) {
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

    /** Samples the exits, and narrows down on where the breach first comes near its least. */
    private double leastBreachingExitS() {
        // The first interval is the only one, unless a zone is shorter than any on the grid.
        ZoneCubic.Interval range = feasible.get(0);
        double stepS = (range.toS() - range.fromS()) / BREACH_STEPS;
        double[] breachesS = new double[BREACH_STEPS + 1];
        Arrays.setAll(breachesS, i -> breachS(range.fromS() + i * stepS));
        double allowedS = Doubles.min(breachesS) + EQUAL_BREACH_S;
        int first = 0;
        while (breachesS[first] > allowedS) {
            first++;
        }
        double exitS = range.fromS() + first * stepS;
        for (int i = 0; first > 0 && i < BREACH_BISECTIONS; i++) {
            double earlierS = exitS - stepS / (2 << i);
            exitS = breachS(earlierS) <= allowedS ? earlierS : exitS;
        }
        return exitS;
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
