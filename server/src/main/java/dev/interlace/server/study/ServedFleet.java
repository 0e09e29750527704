package dev.interlace.server.study;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.coordination.LegShape;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.Router;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.routing.Trip;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** The server's own router with its default settings, and vehicles that accept every plan at once. */
final class ServedFleet implements Fleet {
    private final Timetable timetable = new Timetable();
    private final Router router;
    private final List<Trip> trips = new ArrayList<>();
    private final List<Trip> unfinished = new ArrayList<>();

    ServedFleet(Network network, Ground ground, LegShape shape) {
        this.router = new Router(network, ground, timetable, RoutingSettings.DEFAULT.withShape(shape));
    }

    @Override
    public void join(Itinerary itinerary) {
        double nowS = itinerary.earliestDepartureS();
        retireArrived(nowS);
        Trip trip = router.register(itinerary).orElseThrow();
        trips.add(trip);
        unfinished.add(trip);
        router.adoptAtOnce(router.admit(trip, nowS, nowS, true), nowS);
        while (router.hasWork()) {
            router.adoptAtOnce(router.reroute(nowS), nowS);
        }
    }

    private void retireArrived(double nowS) {
        for (Iterator<Trip> each = unfinished.iterator(); each.hasNext(); ) {
            Trip trip = each.next();
            if (plan(trip).arrivalS() <= nowS) {
                timetable.release(plan(trip));
                router.learn(plan(trip));
                router.remove(trip);
                each.remove();
            }
        }
    }

    @Override
    public List<Drive> drives() {
        return trips.stream()
                .map(ServedFleet::plan)
                .map(plan -> new Drive(plan.route(), plan.trajectory()))
                .toList();
    }

    @Override
    public Optional<Effort> lastEffort() {
        return Optional.empty();
    }

    @Override
    public LegTally legs() {
        return trips.stream()
                .map(trip -> router.countLegs(plan(trip)))
                .map(count -> new LegTally(count.cubic() + count.fallback(), count.fallback(), 0))
                .reduce(LegTally.NONE, LegTally::plus);
    }

    private static Plan plan(Trip trip) {
        return requireNonNull(trip.plan());
    }
}
