package dev.interlace.server.dispatch.trip;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.HashCode;
import dev.interlace.server.dispatch.link.JoinRequest;
import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.routing.RoutedTrip;
import dev.interlace.server.routing.Router;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The trips that have begun and not ended. */
public final class ActiveTrips {
    private final Router router;
    private final EventLoop loop;
    private final Bookings bookings;
    private final Effects effects;
    private final Separation separation;
    private final NavigableMap<String, ActiveTrip> byId = new TreeMap<>();
    private final Map<Long, ActiveTrip> byKey = new HashMap<>();
    private final IdentityHashMap<Link, ActiveTrip> byLink = new IdentityHashMap<>();
    private final LatestJoins joins = new LatestJoins();
    private long lastVersion;

    public ActiveTrips(Router router, Timetable timetable, EventLoop loop, Effects effects, Separation separation) {
        this.separation = separation;
        this.router = router;
        this.loop = loop;
        this.bookings = new Bookings(timetable, router, loop, effects);
        this.effects = effects;
    }

    /** Whether separation is confirmed, so that nothing but a vehicle's own word says where it is. */
    public boolean areConfirmed() {
        return separation == Separation.CONFIRMED;
    }

    public LatestJoins joins() {
        return joins;
    }

    /** Adds a trip that the router has registered. It is at its origin and out of reach. */
    public ActiveTrip add(String vehicleId, HashCode secret, RoutedTrip routed) {
        ActiveTrip trip = new ActiveTrip(vehicleId, secret, routed, bookings, effects);
        byId.put(vehicleId, trip);
        byKey.put(routed.key(), trip);
        return trip;
    }

    /** Adds a trip from an earlier server, and books every plan that its vehicle might be driving. */
    public void restore(String vehicleId, HashCode secret, RoutedTrip routed, LivePlans live, TripHistory history) {
        ActiveTrip trip = add(vehicleId, secret, routed);
        // Which stream the earlier server heard last is not stored.
        joins.note(trip, loop.nowS());
        trip.restore(live, history);
    }

    /** A Join with no time counts from now, so that a member cannot resume an older stream over it. */
    public void note(ActiveTrip trip, JoinRequest join) {
        joins.note(trip, join.sentAfterS().orElse(loop.nowS()));
    }

    /** Releases all of the trip's plans. Any plan that waits for its new one must have been dropped. */
    public void end(ActiveTrip trip) {
        trip.end();
        joins.ended(trip, loop.nowS());
        router.remove(trip.routed());
        byId.remove(trip.vehicleId());
        byKey.remove(trip.routed().key());
        byLink.remove(trip.link());
    }

    /** The link takes the place of any that the trip had. */
    public void connect(ActiveTrip trip, Link link, double roundTripS) {
        byLink.remove(trip.link());
        byLink.put(link, trip);
        trip.contact().update(trip.link(), loop.nowS());
        trip.contact().heard(loop.nowS());
        trip.connect(link, roundTripS);
    }

    public void disconnect(ActiveTrip trip) {
        byLink.remove(trip.link());
        trip.contact().streamEnded(trip.link(), loop.nowS());
        trip.disconnect();
    }

    public @Nullable ActiveTrip withId(String vehicleId) {
        return byId.get(vehicleId);
    }

    public @Nullable ActiveTrip withKey(long key) {
        return byKey.get(key);
    }

    public @Nullable ActiveTrip on(Link link) {
        return byLink.get(link);
    }

    public ActiveTrip owning(Plan plan) {
        return requireNonNull(byKey.get(plan.tripKey()));
    }

    /** In order of id. */
    public Collection<ActiveTrip> all() {
        return Collections.unmodifiableCollection(byId.values());
    }

    public Collection<ActiveTrip> after(String vehicleId) {
        return Collections.unmodifiableCollection(byId.tailMap(vehicleId, false).values());
    }

    /** The highest that any plan has had. */
    public long lastVersion() {
        return lastVersion;
    }

    public long nextVersion() {
        return ++lastVersion;
    }

    /** Goes on from an earlier server's versions. */
    public void countVersionsFrom(long last) {
        lastVersion = last;
    }

    public Offer offer(
            RoutedTrip routed, Plan plan, long version, long replacesVersion, long haltNumber, double effectiveS) {
        return new Offer(
                version,
                replacesVersion,
                haltNumber,
                effectiveS,
                plan,
                routed.freeFlowS(),
                router.countLegs(plan),
                false,
                false);
    }
}
