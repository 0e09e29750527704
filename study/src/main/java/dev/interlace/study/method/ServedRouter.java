package dev.interlace.study.method;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.coordination.LegShape;
import dev.interlace.server.dispatch.InstantHandover;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.RoutedTrip;
import dev.interlace.server.routing.Router;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The server's own router with its default settings, and vehicles that accept every plan at once. */
final class ServedRouter implements StudiedRouter {
    private final InstantHandover handover;
    private final Router router;
    private final List<RoutedTrip> trips = new ArrayList<>();
    private final List<RoutedTrip> unfinished = new ArrayList<>();

    ServedRouter(Network network, Ground ground, LegShape shape) {
        Timetable timetable = new Timetable();
        this.router = new Router(network, ground, timetable, RoutingSettings.DEFAULT.withShape(shape));
        this.handover = new InstantHandover(router, timetable);
    }

    @Override
    public void join(Itinerary itinerary) {
        double nowS = itinerary.earliestDepartureS();
        unfinished.removeIf(trip -> handover.endIfArrived(trip, nowS));
        RoutedTrip trip = router.register(itinerary).orElseThrow();
        trips.add(trip);
        unfinished.add(trip);
        handover.join(trip, nowS);
    }

    @Override
    public List<DrivenTrip> drives() {
        return trips.stream()
                .map(ServedRouter::plan)
                .map(plan -> new DrivenTrip(plan.route(), plan.trajectory()))
                .toList();
    }

    @Override
    public Optional<JoinSize> lastEffort() {
        return Optional.empty();
    }

    @Override
    public LegTally legs() {
        return trips.stream()
                .map(trip -> router.countLegs(plan(trip)))
                .map(count -> new LegTally(count.cubic() + count.fallback(), count.fallback(), 0))
                .reduce(LegTally.NONE, LegTally::plus);
    }

    private static Plan plan(RoutedTrip trip) {
        return requireNonNull(trip.plan());
    }
}
