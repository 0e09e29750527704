package dev.interlace.server.dispatch.planning;

import dev.interlace.server.dispatch.incident.StopOrders;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.routing.Closures;
import dev.interlace.server.routing.Obstacles;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** What keeps each trip that is held up from getting a plan. */
public final class Blockages {
    static final String NO_OTHER_ROUTE = ", and no other route is open";

    private final ActiveTrips trips;
    private final Map<ActiveTrip, Blockage> byTrip = new HashMap<>();

    /** Those that had something in their way at the last try. */
    private final Set<ActiveTrip> blocked = new LinkedHashSet<>();

    public Blockages(ActiveTrips trips) {
        this.trips = trips;
    }

    Blockage of(ActiveTrip trip) {
        return byTrip.computeIfAbsent(trip, unused -> new Blockage());
    }

    /** Notes what is in a trip's way, and tells its vehicle if that is news. */
    void block(ActiveTrip trip, Obstacles obstacles) {
        Blockage blockage = of(trip);
        blocked.add(trip);
        String cause = describe(obstacles).orElse(blockage.cause());
        if (!cause.equals(blockage.cause())) {
            trip.send(link -> link.waiting(cause + NO_OTHER_ROUTE));
        }
        blockage.found(obstacles, cause);
    }

    Optional<String> describe(Obstacles obstacles) {
        return Optional.ofNullable(obstacles.barrier())
                .map(Blockages::closed)
                .or(() -> obstacles.ahead().stream()
                        .map(trips::withKey)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(StopOrders::inTheWay));
    }

    static String closed(Closures.Barrier barrier) {
        return barrier.what() + " is closed";
    }

    /** The trips that another stood in the way of. */
    List<ActiveTrip> blockedBy(long tripKey) {
        return blocked.stream().filter(trip -> of(trip).isBy(tripKey)).toList();
    }

    Set<ActiveTrip> blocked() {
        return Collections.unmodifiableSet(blocked);
    }

    /** The trip needs no plan for now. A poor link must not hide for how long it has been held up. */
    void clear(ActiveTrip trip, boolean onlyOutOfReach) {
        blocked.remove(trip);
        known(trip).ifPresent(onlyOutOfReach ? Blockage::suspend : Blockage::clear);
    }

    void forget(ActiveTrip trip) {
        blocked.remove(trip);
        byTrip.remove(trip);
    }

    /** The vehicle may not have heard why it waits, so the next try tells it again. */
    public void onReconnect(ActiveTrip trip) {
        known(trip).ifPresent(Blockage::forgetCause);
    }

    /** What the vehicle has been told that it waits for, or else nothing. */
    public String cause(ActiveTrip trip) {
        return known(trip).map(Blockage::cause).orElse("");
    }

    /** Whether it waits for itself through others, and none of them has been able to move for a long time. */
    public boolean isLocked(ActiveTrip trip) {
        return known(trip).filter(Blockage::isLocked).isPresent();
    }

    private Optional<Blockage> known(ActiveTrip trip) {
        return Optional.ofNullable(byTrip.get(trip));
    }
}
