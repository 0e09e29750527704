package dev.interlace.study.method;

import java.util.List;

/**
 * The choice at one join: a candidate for each vehicle on the road, judged by Algorithm 3's total. Person-by-person
 * and exhaustive search both see a fleet through this alone, so the first can never beat the second.
 *
 * @param candidates for each vehicle, in order of joining; the last is the newcomer
 */
record RoutingProblem(Predictor predictor, List<List<PredictedTrip>> candidates) {
    /** The assignment that a search ended with, and how many runs of Algorithm 3 it took. */
    record Solution(Prediction prediction, int evaluations) {}

    int vehicles() {
        return candidates.size();
    }

    int candidateRoutes() {
        return candidates.stream().mapToInt(List::size).sum();
    }

    double combinationsLog10() {
        return candidates.stream().mapToDouble(each -> Math.log10(each.size())).sum();
    }

    /** Each vehicle on its first candidate. */
    List<PredictedTrip> firstChoices() {
        return candidates.stream().map(each -> each.get(0)).toList();
    }
}
