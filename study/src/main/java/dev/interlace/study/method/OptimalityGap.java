package dev.interlace.study.method;

/**
 * One join of a small fleet, solved both ways. Times are totals over the vehicles on the road.
 *
 * @param evaluations how many of the combinations person-by-person tried, repeats included
 */
public record OptimalityGap(
        int combinations, int evaluations, double freeFlowS, double personByPersonS, double optimumS) {
    /** The solver finds an exit time to within this. */
    private static final double PRECISION_S = 1e-3;

    public double excessS() {
        return personByPersonS - optimumS;
    }

    /** Of the optimum's total travel time. */
    public double percent() {
        return 100 * excessS() / optimumS;
    }

    public boolean isOptimal() {
        return excessS() < PRECISION_S;
    }
}
