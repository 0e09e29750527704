package dev.interlace.server.dispatch;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.routing.Router;
import dev.interlace.server.routing.Trip;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The running trips and what each drives: the state that the parts of dispatch share. */
final class Sessions {
    final Router router;
    final Timetable timetable;
    final EventLoop loop;
    final Set<PlantedFault> faults;
    final Commits commits;

    /** The highest that any plan has had. */
    long lastVersion;

    private final NavigableMap<String, Session> byId = new TreeMap<>();
    private final Map<Long, Session> byKey = new HashMap<>();
    private final IdentityHashMap<Link, Session> byLink = new IdentityHashMap<>();
    private final List<PlanObserver> observers = new ArrayList<>();

    /** Hears of each session whose plans have changed, and decides what comes next for it. */
    Consumer<Session> onChange = session -> {};

    /** Hears of each holding plan that is released. */
    Consumer<Plan> onUnblocked = plan -> {};

    Sessions(Router router, Timetable timetable, EventLoop loop, Set<PlantedFault> faults, @Nullable Journal journal) {
        this.router = router;
        this.timetable = timetable;
        this.loop = loop;
        this.faults = faults;
        this.commits = new Commits(this, journal);
    }

    void observe(PlanObserver observer) {
        observers.add(observer);
    }

    void add(Session session) {
        byId.put(session.vehicleId, session);
        byKey.put(session.trip.key(), session);
    }

    void remove(Session session) {
        router.remove(session.trip);
        byId.remove(session.vehicleId);
        byKey.remove(session.trip.key());
        byLink.remove(session.link);
    }

    /** Replaces the session's link. */
    void attach(Session session, @Nullable Link link) {
        byLink.remove(session.link);
        session.link = link;
        if (link != null) {
            byLink.put(link, session);
            link.expect(session.trip.plan());
        }
    }

    @Nullable
    Session withId(String vehicleId) {
        return byId.get(vehicleId);
    }

    @Nullable
    Session withKey(long key) {
        return byKey.get(key);
    }

    /** For a message from the vehicle, which may change the session in any way. */
    @Nullable
    Session on(Link link) {
        Session session = byLink.get(link);
        if (session != null) {
            commits.touch(session);
        }
        return session;
    }

    Session owning(Plan plan) {
        return requireNonNull(byKey.get(plan.tripKey()));
    }

    /** In order of id. */
    Collection<Session> all() {
        return byId.values();
    }

    Collection<Session> after(String vehicleId) {
        return byId.tailMap(vehicleId, false).values();
    }

    /** Records what the vehicle is now known to drive, which must be booked, and frees what it drove before. */
    void drive(Session session, @Nullable Plan plan) {
        commits.touch(session);
        Plan old = session.trip.plan();
        router.follow(session.trip, plan);
        if (old != null) {
            release(old);
            observers.forEach(observer -> observer.changed(old));
        }
        if (plan != null) {
            observers.forEach(observer -> observer.changed(plan));
        }
        if (session.link != null) {
            session.link.expect(plan);
        }
    }

    Offer offer(Trip trip, Plan plan, long version, long replacesVersion, long haltNumber, double effectiveS) {
        return new Offer(
                version, replacesVersion, haltNumber, effectiveS, plan, trip.freeFlowS(), router.countLegs(plan));
    }

    /** The least time in which something decided now can be expected to reach the vehicle. */
    double deliveryS(Session session) {
        return commits.delayS() + session.oneWayS();
    }

    void release(Plan plan) {
        timetable.release(plan);
        if (plan.isHolding()) {
            onUnblocked.accept(plan);
        }
    }
}
