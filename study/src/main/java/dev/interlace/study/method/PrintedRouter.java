package dev.interlace.study.method;

import dev.interlace.server.routing.Itinerary;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The paper's method from join to join. Between joins, vehicles drive the last prediction. With one candidate it is the
 * paper's baseline: the fastest route in the traffic at departure, never changed.
 */
final class PrintedRouter implements StudiedRouter {
    private final GridRoutes routes;
    private final Predictor predictor;
    private final int candidates;
    private final LegLosses usual = new LegLosses();
    private final List<PredictedTrip> journeys = new ArrayList<>();
    /** Indices into the journeys. */
    private final List<Integer> onRoad = new ArrayList<>();

    private @Nullable JoinSize lastEffort;

    PrintedRouter(GridRoutes routes, Predictor predictor, int candidates) {
        this.routes = routes;
        this.predictor = predictor;
        this.candidates = candidates;
    }

    @Override
    public void join(Itinerary itinerary) {
        RoutingProblem problem = problemAtJoinOf(itinerary);
        RoutingProblem.Solution solution = PersonByPerson.solve(problem);
        List<PredictedTrip> predicted = solution.prediction().journeys();
        for (int i = 0; i < onRoad.size(); i++) {
            journeys.set(onRoad.get(i), predicted.get(i));
        }
        onRoad.add(journeys.size());
        journeys.add(predicted.get(predicted.size() - 1));
        lastEffort = new JoinSize(
                problem.vehicles(), problem.candidateRoutes(), problem.combinationsLog10(), solution.evaluations());
    }

    /** The first two lines of Algorithm 1: moves everybody on to the newcomer's departure, and makes candidates. */
    RoutingProblem problemAtJoinOf(Itinerary newcomer) {
        double nowS = newcomer.earliestDepartureS();
        retireArrived(nowS);
        List<PredictedTrip> begun =
                onRoad.stream().map(i -> journeys.get(i).asOf(nowS)).toList();
        LegLosses present = new LegLosses();
        begun.forEach(journey -> present.add(journey.lastLeg()));
        CandidateRoutes generator = new CandidateRoutes(routes, present, usual, candidates);
        List<List<PredictedTrip>> choices = new ArrayList<>();
        begun.forEach(journey -> choices.add(generator.onRoad(journey)));
        choices.add(generator.forNewcomer(newcomer));
        return new RoutingProblem(predictor, choices);
    }

    private void retireArrived(double nowS) {
        for (Iterator<Integer> each = onRoad.iterator(); each.hasNext(); ) {
            PredictedTrip journey = journeys.get(each.next());
            if (journey.nextNode().timeS() <= nowS) {
                journey.legs().forEach(usual::add);
                each.remove();
            }
        }
    }

    @Override
    public List<DrivenTrip> drives() {
        return journeys.stream().map(PredictedTrip::drive).toList();
    }

    @Override
    public Optional<JoinSize> lastEffort() {
        return Optional.ofNullable(lastEffort);
    }

    @Override
    public LegTally legs() {
        return journeys.stream()
                .map(journey -> new LegTally(
                        journey.legs().size(),
                        journey.unsolvedLegs(),
                        journey.legs().get(0).solved() ? 0 : 1))
                .reduce(LegTally.NONE, LegTally::plus);
    }
}
