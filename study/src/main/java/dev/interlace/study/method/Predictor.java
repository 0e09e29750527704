package dev.interlace.study.method;

import dev.interlace.server.coordination.Legs;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.ZoneCubic;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;

/**
 * The paper's Algorithm 3 as printed: every vehicle's remaining legs are planned from scratch, in order of entry, each
 * safe only against those in its own zone. One run solves Problem 2 once for every leg left in the fleet.
 *
 * <p>It is meant for the built-in grid, where some cubic always keeps to the limits.
 */
public final class Predictor {
    private record Entry(double timeS, int vehicle) {}

    private static final Comparator<Entry> ORDER =
            Comparator.comparingDouble(Entry::timeS).thenComparingInt(Entry::vehicle);

    private final ConflictPoints conflictPoints;

    public Predictor(Network network) {
        this.conflictPoints = new ConflictPoints(network);
    }

    /** Completes the journeys. The legs that they have already stay as they are. */
    public Prediction predict(List<PredictedTrip> fleet) {
        Coordinators coordinators = new Coordinators(conflictPoints);
        Queue<Entry> entries = new PriorityQueue<>(ORDER);
        List<PredictedTrip> journeys = new ArrayList<>(fleet.size());
        for (PredictedTrip journey : fleet) {
            if (!journey.legs().isEmpty()) {
                coordinators.add(journey.lastLeg());
            }
            if (!journey.isComplete()) {
                entries.add(new Entry(journey.nextNode().timeS(), journeys.size()));
            }
            journeys.add(journey.with(new ArrayList<>(journey.legs())));
        }
        while (!entries.isEmpty()) {
            int vehicle = entries.remove().vehicle();
            PredictedTrip journey = journeys.get(vehicle);
            Leg leg = nextLeg(journey, coordinators);
            coordinators.add(leg);
            journey.legs().add(leg);
            if (!journey.isComplete()) {
                entries.add(new Entry(leg.exit().timeS(), vehicle));
            }
        }
        return new Prediction(
                journeys,
                journeys.stream().mapToDouble(PredictedTrip::travelTimeS).sum());
    }

    private static Leg nextLeg(PredictedTrip journey, Coordinators coordinators) {
        Route route = journey.course().route();
        State entry = journey.nextNode();
        double exitM = journey.endsM().get(journey.legs().size());
        ZoneCubic zone = Legs.zone(journey.course(), entry, exitM);
        return new LegProblem(zone, coordinators.constraints(route, entry, exitM)).solve(route);
    }
}
