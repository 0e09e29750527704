package dev.interlace.study.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.maps.Grid;
import dev.interlace.server.network.Edge;
import dev.interlace.server.routing.Itinerary;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SearchesTest {
    private final StudyGrid testbed = new StudyGrid(new Grid(3, 3));

    private RoutingProblem lastJoinOf(int count, int candidates) {
        List<Itinerary> trips = testbed.randomTrips(count, 2, new SplittableRandom(3));
        PrintedRouter fleet = testbed.printed(candidates);
        trips.subList(0, count - 1).forEach(fleet::join);
        return fleet.problemAtJoinOf(trips.get(count - 1));
    }

    @Test
    void personByPersonLiesBetweenChangingNothingAndTheOptimum() {
        GapInstances instances = new GapInstances(5, 3, 1);
        List<Double> excessesS = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            RoutingProblem problem = instances.nextProblem();
            double unchangedS =
                    problem.predictor().predict(problem.firstChoices()).totalTravelTimeS();
            double foundS = PersonByPerson.solve(problem).prediction().totalTravelTimeS();
            RoutingProblem.Solution optimum = SystemOptimumSearch.solve(problem);

            assertThat(foundS).isBetween(optimum.prediction().totalTravelTimeS(), unchangedS);
            assertThat(Math.log10(optimum.evaluations())).isCloseTo(problem.combinationsLog10(), within(1e-9));
            excessesS.add(foundS - optimum.prediction().totalTravelTimeS());
        }
        assertThat(excessesS).anyMatch(excessS -> excessS > 0.1).anyMatch(excessS -> excessS == 0);
    }

    @Test
    void afterReroutingNoDelayedVehicleCanLowerTheTotalAlone() {
        RoutingProblem problem = lastJoinOf(30, 3);
        Prediction found = PersonByPerson.solve(problem).prediction();
        List<PredictedTrip> chosen = IntStream.range(0, problem.vehicles())
                .mapToObj(i -> found.journeys()
                        .get(i)
                        .with(problem.firstChoices().get(i).legs()))
                .toList();

        int tried = 0;
        for (int i = 0; i < problem.vehicles(); i++) {
            if (found.journeys().get(i).isDelayedFrom(chosen.get(i).legs().size())) {
                for (PredictedTrip candidate : problem.candidates().get(i)) {
                    List<PredictedTrip> changed = new ArrayList<>(chosen);
                    changed.set(i, candidate);
                    assertThat(problem.predictor().predict(changed).totalTravelTimeS())
                            .isGreaterThan(found.totalTravelTimeS() - 1e-5);
                    tried++;
                }
            }
        }
        assertThat(tried).isGreaterThan(10);
    }

    @Test
    void candidatesDifferAndKeepWhatHasBeenDriven() {
        List<List<PredictedTrip>> all = lastJoinOf(12, 4).candidates();

        assertThat(all).anyMatch(candidates -> candidates.size() == 4);
        for (List<PredictedTrip> candidates : all) {
            PredictedTrip first = candidates.get(0);
            assertThat(candidates)
                    .hasSizeBetween(1, 4)
                    .extracting(each -> each.course().route())
                    .doesNotHaveDuplicates();
            assertThat(candidates)
                    .allSatisfy(each -> assertThat(each.course().route().edges())
                            .startsWith(first.fixedEdges().toArray(new Edge[0]))
                            .endsWith(first.itinerary().waypoints().get(1)));
        }
    }

    @Test
    void exhaustiveSearchRefusesAFleetThatItCouldNotFinish() {
        RoutingProblem problem = lastJoinOf(25, 3);

        assertThatThrownBy(() -> SystemOptimumSearch.solve(problem)).hasMessageContaining("combinations");
    }
}
