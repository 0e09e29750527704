package dev.interlace.server.motion;

/**
 * The safety rule between two trajectories, evaluated exactly: on a stretch of the follower's route, its reach may get
 * to position {@code s} only once the leader's front has passed {@code s + leadM} on the leader's own route.
 *
 * <p>On a shared lane that is the paper's rear-end constraint. On a stretch of no length it is one side of the paper's
 * lateral constraint.
 *
 * <p>It is kept even if the follower is early by a margin, which covers the two clocks and any difference in brakes.
 */
public final class Spacing {
    /** Absorbs rounding alone, so that a motion which was safe stays safe when its arcs are cut in other places. */
    private static final double ROUNDING = 1e-7;

    private static final int MAX_REFINEMENTS = 8;
    private static final double PRECISION_S = 1e-3;

    /** The follower's reach gets to {@code positionM} at least {@code earlyS} too soon. */
    public record Shortfall(double positionM, double earlyS) {}

    private Spacing() {}

    /** Whether the rule holds for every position from {@code stretchFromM} to {@code toM}. */
    public static boolean holds(
            Trajectory leader, Trajectory follower, double stretchFromM, double toM, double leadM, double marginS) {
        // A leader never blocked what was behind it when its trajectory began.
        double fromM = Math.max(stretchFromM, leader.startM() - leadM);
        if (fromM > toM) {
            return true;
        }
        double firstReachS = follower.reachTimeS(fromM) - marginS;
        if (firstReachS < leader.passTimeS(fromM + leadM) - ROUNDING) {
            return false;
        }
        if (toM <= fromM) {
            return true;
        }
        double lastFreeS = leader.passTimeS(toM + leadM);
        if (firstReachS >= lastFreeS) {
            return true;
        }
        return follower.reachTimeS(toM) - marginS >= lastFreeS - ROUNDING
                && Double.isNaN(deepestIntrusionM(leader, follower, -marginS, firstReachS, lastFreeS, leadM));
    }

    /** Where on the stretch the follower is furthest ahead of time; of nearly equal places, the first. */
    public static Shortfall shortfall(
            Trajectory leader, Trajectory follower, double stretchFromM, double toM, double leadM, double marginS) {
        double fromM = Math.max(stretchFromM, leader.startM() - leadM);
        if (fromM > toM) {
            return new Shortfall(toM, Double.NEGATIVE_INFINITY);
        }
        Shortfall worst = at(leader, follower, fromM, leadM, marginS);
        if (toM <= fromM) {
            return worst;
        }
        double firstFreeS = leader.passTimeS(fromM + leadM);
        double lastFreeS = leader.passTimeS(toM + leadM);
        // The time gap is extreme where the two move alike, which is mostly where one of them starts an arc.
        int lastArc = leader.indexAt(lastFreeS);
        for (int i = leader.indexAt(firstFreeS) + 1; i <= lastArc; i++) {
            double positionM = Math.max(fromM, Math.min(toM, leader.arc(i).positionM() - leadM));
            worst = worse(worst, at(leader, follower, positionM, leadM, marginS));
        }
        worst = worse(worst, at(leader, follower, toM, leadM, marginS));
        for (int i = 0; i < MAX_REFINEMENTS; i++) {
            double delayS = (worst.earlyS() > 0 ? worst.earlyS() + PRECISION_S : 0) - marginS;
            double startS = Math.max(firstFreeS, follower.startS() + delayS);
            double deepestM = deepestIntrusionM(leader, follower, delayS, startS, lastFreeS, leadM);
            if (Double.isNaN(deepestM)) {
                break;
            }
            worst = at(leader, follower, Math.max(fromM, Math.min(toM, deepestM)), leadM, marginS);
        }
        return worst;
    }

    private static Shortfall worse(Shortfall first, Shortfall later) {
        return later.earlyS() > first.earlyS() + PRECISION_S ? later : first;
    }

    private static Shortfall at(
            Trajectory leader, Trajectory follower, double positionM, double leadM, double marginS) {
        double freeS = leader.passTimeS(positionM + leadM) + marginS;
        return new Shortfall(positionM, freeS - follower.reachTimeS(positionM));
    }

    /**
     * The position of the follower's reach at the instant when it is deepest in the leader's ground, were the follower
     * {@code delayS} later; NaN if it never intrudes. On each pair of arcs the depth is a cubic in time.
     */
    private static double deepestIntrusionM(
            Trajectory leader, Trajectory follower, double delayS, double fromS, double toS, double leadM) {
        double reactionS = follower.vehicle().reactionTimeS();
        double untilS = Math.min(toS, follower.endS() + delayS);
        double deepestM = ROUNDING * 100;
        double reachM = Double.NaN;
        int ahead = leader.indexAt(fromS);
        int behind = follower.indexAt(fromS - delayS);
        for (double t = fromS; t < untilS && ahead < leader.size() && behind < follower.size(); ) {
            Arc front = leader.arc(ahead);
            Arc rear = follower.arc(behind);
            double frontEndS = leader.arcEndS(ahead);
            double rearEndS = follower.arcEndS(behind) + delayS;
            double endS = Math.min(untilS, Math.min(frontEndS, rearEndS));
            double acceleration = rear.accelerationAt(t - delayS);
            double peakS = t
                    + Cubics.argMax(
                            rear.speedAt(t - delayS) + reactionS * acceleration - front.speedAt(t),
                            acceleration + reactionS * rear.jerkMps3() - front.accelerationAt(t),
                            rear.jerkMps3() - front.jerkMps3(),
                            Math.max(0, endS - t));
            double peakReachM = follower.reachAt(rear, peakS - delayS);
            double depthM = peakReachM + leadM - front.positionAt(peakS);
            if (depthM > deepestM) {
                deepestM = depthM;
                reachM = peakReachM;
            }
            ahead += frontEndS <= endS ? 1 : 0;
            behind += rearEndS <= endS ? 1 : 0;
            t = endS;
        }
        return reachM;
    }
}
