package dev.interlace.study.method;

/**
 * The legs that were driven.
 *
 * @param cubicsSought legs for which Problem 2 was posed; none at full speed
 * @param unsolved those with no solution, on which the printed method breaks a constraint and the served one falls
 *     back on its other shape
 * @param unsolvedAtOrigin those of the printed method's that begin a trip, as it cannot wait there
 */
public record LegTally(int cubicsSought, int unsolved, int unsolvedAtOrigin) {
    static final LegTally NONE = new LegTally(0, 0, 0);

    LegTally plus(LegTally other) {
        return new LegTally(
                cubicsSought + other.cubicsSought,
                unsolved + other.unsolved,
                unsolvedAtOrigin + other.unsolvedAtOrigin);
    }
}
