package dev.interlace.server.storage;

import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.network.Network;
import dev.interlace.server.stored.Administration;
import dev.interlace.server.stored.Change;
import dev.interlace.server.stored.Clock;
import dev.interlace.server.stored.Shared;
import dev.interlace.server.stored.Snapshot;
import dev.interlace.server.stored.Takeover;
import dev.interlace.server.stored.Trip;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the log adds up to. It knows nothing of planning, so every release makes the same of a log. Thread-safe. */
public final class StoredState {
    /** The newest that this release reads, and the one that it writes. */
    static final int FORMAT = 2;

    private final Map<String, Trip> trips = new LinkedHashMap<>();
    private final List<Change> parts = new ArrayList<>();
    private Takeover takeover = Takeover.getDefaultInstance();
    private Shared shared = Shared.getDefaultInstance();
    private Clock clock = Clock.getDefaultInstance();
    private Administration administration = Administration.getDefaultInstance();
    private long epoch;

    synchronized void takeOver(Takeover by, long logIndex) {
        takeover = by;
        epoch = logIndex;
        parts.clear();
    }

    /** Says whether it counts, which it does not if it comes from a leader that has been replaced. */
    synchronized boolean apply(Change change) {
        if (change.getEpoch() != epoch) {
            return false;
        }
        parts.add(change);
        if (!change.getContinues()) {
            parts.forEach(this::takeIn);
            parts.clear();
        }
        return true;
    }

    private void takeIn(Change change) {
        change.getEndedVehicleIdsList().forEach(trips::remove);
        change.getTripsList().forEach(trip -> trips.put(trip.getVehicleId(), trip));
        shared = change.hasShared() ? change.getShared() : shared;
        clock = change.hasClock() ? change.getClock() : clock;
    }

    synchronized void administer(Administration next) {
        administration = next;
    }

    synchronized Administration administration() {
        return administration;
    }

    synchronized boolean holdsTrips() {
        return !trips.isEmpty();
    }

    synchronized List<Trip> trips() {
        return List.copyOf(trips.values());
    }

    synchronized Clock clock() {
        return clock;
    }

    synchronized Takeover takeover() {
        return takeover;
    }

    synchronized Snapshot snapshot() {
        return Snapshot.newBuilder()
                .setFormat(FORMAT)
                .setTakeover(takeover)
                .setState(Change.newBuilder()
                        .setEpoch(epoch)
                        .addAllTrips(trips.values())
                        .setShared(shared)
                        .setClock(clock))
                .addAllParts(parts)
                .setAdministration(administration)
                .build();
    }

    synchronized void load(Snapshot snapshot) {
        trips.clear();
        takeOver(snapshot.getTakeover(), snapshot.getState().getEpoch());
        takeIn(snapshot.getState());
        parts.addAll(snapshot.getPartsList());
        administration = snapshot.getAdministration();
    }

    /** With {@link #read}, this is the way of an outcome through the stored format, for tests that have no disk. */
    public synchronized void write(List<PlanningOutcome> outcomes) {
        OutcomeCodec.write(outcomes).forEach(part -> apply(part.setEpoch(epoch).build()));
    }

    /** Everything, as one outcome. */
    public PlanningOutcome read(Network network) {
        return new OutcomeCodec(network).read(snapshot().getState());
    }
}
