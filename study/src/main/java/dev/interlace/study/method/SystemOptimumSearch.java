package dev.interlace.study.method;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.List;

/** The paper's Problem 1, the system optimum: Algorithm 3 for every combination of candidates. */
public final class SystemOptimumSearch {
    /** Some minutes of work for a small fleet. */
    public static final int MAX_COMBINATIONS = 10_000_000;

    private SystemOptimumSearch() {}

    /** Refuses a problem with more than {@link #MAX_COMBINATIONS}. */
    static RoutingProblem.Solution solve(RoutingProblem problem) {
        checkArgument(
                Math.round(Math.pow(10, problem.combinationsLog10())) <= MAX_COMBINATIONS,
                "%s vehicles have over %s combinations of routes",
                problem.vehicles(),
                MAX_COMBINATIONS);
        List<List<PredictedTrip>> combinations = Lists.cartesianProduct(problem.candidates());
        Prediction best = combinations.stream()
                .map(problem.predictor()::predict)
                .min(Comparator.comparingDouble(Prediction::totalTravelTimeS))
                .orElseThrow();
        return new RoutingProblem.Solution(best, combinations.size());
    }
}
