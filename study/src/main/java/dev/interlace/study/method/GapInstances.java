package dev.interlace.study.method;

import dev.interlace.server.maps.Grid;
import dev.interlace.server.routing.Itinerary;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Makes congested instances that are small enough to enumerate. An instance is the last join of a burst of random
 * trips on a small grid, after person-by-person has handled the joins before it.
 *
 * <p>A burst counts as congested by its delay under the baseline, so the choice owes nothing to either search.
 */
public final class GapInstances {
    public static final Grid GRID = new Grid(3, 3);
    public static final double RATE_PER_S = 4;
    public static final double MIN_MEAN_DELAY_S = 0.5;

    private final StudyGrid testbed = new StudyGrid(GRID);
    private final int vehicles;
    private final int candidates;
    private final SplittableRandom random;

    GapInstances(int vehicles, int candidates, long seed) {
        this.vehicles = vehicles;
        this.candidates = candidates;
        this.random = new SplittableRandom(seed);
    }

    RoutingProblem nextProblem() {
        List<Itinerary> trips;
        do {
            trips = testbed.randomTrips(vehicles, RATE_PER_S, random);
        } while (!isCongested(trips));
        PrintedRouter fleet = testbed.printed(candidates);
        trips.subList(0, vehicles - 1).forEach(fleet::join);
        return fleet.problemAtJoinOf(trips.get(vehicles - 1));
    }

    OptimalityGap next() {
        RoutingProblem problem = nextProblem();
        RoutingProblem.Solution found = PersonByPerson.solve(problem);
        RoutingProblem.Solution optimum = SystemOptimumSearch.solve(problem);
        return new OptimalityGap(
                optimum.evaluations(),
                found.evaluations(),
                problem.firstChoices().stream()
                        .mapToDouble(journey -> testbed.freeFlowS(journey.itinerary()))
                        .sum(),
                found.prediction().totalTravelTimeS(),
                optimum.prediction().totalTravelTimeS());
    }

    private boolean isCongested(List<Itinerary> trips) {
        StudiedRouter baseline = testbed.printed(1);
        trips.forEach(baseline::join);
        double delayS = testbed.delaysS(trips, baseline.drives()).stream()
                .mapToDouble(each -> each)
                .sum();
        return delayS >= MIN_MEAN_DELAY_S * trips.size();
    }
}
