package dev.interlace.study.method;

import dev.interlace.server.routing.RoundRobin;
import java.util.ArrayList;
import java.util.List;

/**
 * The paper's Algorithms 1 and 2: Problem 3 for the newcomer, and then for each delayed vehicle in turn until a whole
 * round changes nothing. The loop is {@link RoundRobin}, as in the server.
 */
final class PersonByPerson {
    /** Routes of equal length differ by rounding, which is no gain. */
    private static final double ROUNDING_S = 1e-6;

    private final RoutingProblem problem;
    private final List<PredictedTrip> assignment;
    private Prediction best;
    private int evaluations;
    /** The paper's q. That vehicle has its best route until another one changes. */
    private int lastChanged;

    private PersonByPerson(RoutingProblem problem) {
        this.problem = problem;
        this.assignment = new ArrayList<>(problem.firstChoices());
        this.best = problem.predictor().predict(assignment);
        this.evaluations = 1;
        this.lastChanged = problem.vehicles() - 1;
    }

    static RoutingProblem.Solution solve(RoutingProblem problem) {
        PersonByPerson search = new PersonByPerson(problem);
        search.chooseFor(problem.vehicles() - 1);
        RoundRobin<Integer> rounds = new RoundRobin<>();
        for (int vehicle = 0; vehicle < problem.vehicles(); vehicle++) {
            rounds.add(vehicle, vehicle);
        }
        rounds.settle(vehicle -> search.deservesALook(vehicle) && search.chooseFor(vehicle));
        return new RoutingProblem.Solution(search.best, search.evaluations);
    }

    private boolean deservesALook(int vehicle) {
        int begun = assignment.get(vehicle).legs().size();
        return vehicle != lastChanged && best.journeys().get(vehicle).isDelayedFrom(begun);
    }

    /** Problem 3. Says whether the vehicle changed its route. */
    private boolean chooseFor(int vehicle) {
        List<PredictedTrip> candidates = problem.candidates().get(vehicle);
        int present = candidates.indexOf(assignment.get(vehicle));
        int chosen = present;
        for (int m = 0; m < candidates.size(); m++) {
            if (m != present) {
                assignment.set(vehicle, candidates.get(m));
                Prediction prediction = problem.predictor().predict(assignment);
                evaluations++;
                if (prediction.totalTravelTimeS() < best.totalTravelTimeS() - ROUNDING_S) {
                    best = prediction;
                    chosen = m;
                    lastChanged = vehicle;
                }
            }
        }
        assignment.set(vehicle, candidates.get(chosen));
        return chosen != present;
    }
}
