package dev.interlace.server.dispatch.persistence;

import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.routing.Closures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Holds back everything that the server says until the state that it comes from is in the journal. So whatever a
 * vehicle has heard, the next server knows. What vehicles have said since may be lost, and the protocol has them repeat
 * it. With no journal, nothing is kept and nothing waits.
 */
public final class Commits {
    private final ActiveTrips trips;
    private final Closures closures;
    private final EventLoop loop;
    private final @Nullable Journal journal;

    /** What the journal has. This and the next go by vehicle id, as a new trip may take the place of an ended one. */
    private final Map<String, SavedTrip> stored = new HashMap<>();

    private final Set<String> changedIds = new LinkedHashSet<>();
    private List<Runnable> held = new ArrayList<>();
    private boolean flushQueued;

    public Commits(ActiveTrips trips, Closures closures, EventLoop loop, @Nullable Journal journal) {
        this.trips = trips;
        this.closures = closures;
        this.loop = loop;
        this.journal = journal;
    }

    /** The journal has these from an earlier server. */
    public void inherit(List<SavedTrip> saved) {
        if (journal != null) {
            saved.forEach(trip -> stored.put(trip.vehicleId(), trip));
        }
    }

    /** Puts the trip in the next commit, if it differs by then from what the journal has. */
    public void store(ActiveTrip trip) {
        if (journal != null) {
            changedIds.add(trip.vehicleId());
            flushSoon();
        }
    }

    /** Runs the task, on any thread, once all that has happened so far and in this task of the loop is stored. */
    public void whenStored(Runnable task) {
        if (journal == null) {
            task.run();
        } else {
            held.add(task);
            flushSoon();
        }
    }

    /** How long a message has lately been held back. */
    public double delayS() {
        return journal == null ? 0 : journal.delayS();
    }

    /** The least time in which something decided now can be expected to reach the vehicle. */
    public double deliveryS(ActiveTrip trip) {
        return delayS() + trip.timing().oneWayS();
    }

    /** See {@link Journal#shortage}. */
    public Optional<String> shortage() {
        return journal == null ? Optional.empty() : journal.shortage();
    }

    /** Behind the tasks that already wait, so that they share the commit. */
    private void flushSoon() {
        if (!flushQueued) {
            flushQueued = true;
            loop.execute(() -> {
                flushQueued = false;
                flush();
            });
        }
    }

    /** Hands the commit to the journal now. Call it only between tasks, when the state is whole. */
    public void flush() {
        if (journal == null) {
            return;
        }
        List<SavedTrip> changed = new ArrayList<>();
        List<String> ended = new ArrayList<>();
        for (String vehicleId : changedIds) {
            ActiveTrip trip = trips.withId(vehicleId);
            SavedTrip saved = trip == null ? null : TripSaver.save(trip);
            if (saved == null) {
                ended.add(vehicleId);
            } else if (!saved.equals(stored.get(vehicleId))) {
                changed.add(saved);
            }
        }
        // With nothing to store, a commit still proves that this server is the one that may speak.
        if (!changed.isEmpty() || !ended.isEmpty() || !held.isEmpty()) {
            journal.append(
                    new PlanningOutcome(
                            changed,
                            ended,
                            List.copyOf(closures.edges()),
                            List.copyOf(closures.lanes()),
                            trips.lastVersion()),
                    held);
            held = new ArrayList<>();
        }
        // Only now, so that after a failure above the next flush does not let the held tasks go without their state.
        changed.forEach(saved -> stored.put(saved.vehicleId(), saved));
        ended.forEach(stored::remove);
        changedIds.clear();
    }
}
