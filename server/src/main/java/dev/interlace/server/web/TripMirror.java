package dev.interlace.server.web;

import dev.interlace.server.dispatch.persistence.Journal;
import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.EdgeLane;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One planner's trips, for other threads to read. It sits in front of the journal, to which dispatch hands every change
 * as an immutable value anyway. So it costs the loop one map entry for each change, however many browsers look.
 */
public final class TripMirror implements Journal {
    private final Journal journal;
    private final Ground ground;
    private final EventLoop loop;
    private final Map<String, ShownTrip> tripsById = new ConcurrentHashMap<>();
    private final AtomicLong arrivals = new AtomicLong();
    private final AtomicLong reroutes = new AtomicLong();
    private volatile List<Edge> closedEdges = List.of();
    private volatile List<EdgeLane> closedLanes = List.of();

    /** {@code inherited} is the state that the planner goes on from. */
    public TripMirror(Journal journal, PlanningOutcome inherited, Ground ground, EventLoop loop) {
        this.journal = journal;
        this.ground = ground;
        this.loop = loop;
        copy(inherited);
    }

    @Override
    public void append(PlanningOutcome outcome, List<Runnable> onceStored) {
        journal.append(outcome, onceStored);
        copy(outcome);
    }

    @Override
    public double delayS() {
        return journal.delayS();
    }

    @Override
    public Optional<String> shortage() {
        return journal.shortage();
    }

    private void copy(PlanningOutcome outcome) {
        double nowS = loop.nowS();
        outcome.endedVehicleIds().forEach(id -> end(id, nowS));
        outcome.trips().forEach(saved -> update(saved, nowS));
        closedEdges = outcome.closedEdges();
        closedLanes = outcome.closedLanes();
    }

    private void end(String vehicleId, double nowS) {
        ShownTrip ended = tripsById.remove(vehicleId);
        if (ended != null && ended.hasArrived(nowS)) {
            arrivals.incrementAndGet();
        }
    }

    private void update(SavedTrip saved, double nowS) {
        ShownTrip old = tripsById.get(saved.vehicleId());
        PlanHistory past = PlanHistory.NONE;
        if (old != null && old.isSameTrip(saved, nowS)) {
            past = old.past.after(old.saved.driven(), saved.driven(), nowS);
            reroutes.addAndGet(past.reroutes() - old.past.reroutes());
        } else {
            end(saved.vehicleId(), nowS);
        }
        tripsById.put(saved.vehicleId(), new ShownTrip(saved, past, ground));
    }

    /** A live view, in no order. */
    Collection<ShownTrip> trips() {
        return tripsById.values();
    }

    Optional<ShownTrip> trip(String vehicleId) {
        return Optional.ofNullable(tripsById.get(vehicleId));
    }

    List<Edge> closedEdges() {
        return closedEdges;
    }

    List<EdgeLane> closedLanes() {
        return closedLanes;
    }

    /** Since this planner began. */
    long arrivals() {
        return arrivals.get();
    }

    /** Changes to other edges that vehicles on the road took, since this planner began. */
    long reroutes() {
        return reroutes.get();
    }
}
