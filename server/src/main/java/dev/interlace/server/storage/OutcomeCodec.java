package dev.interlace.server.storage;

import dev.interlace.server.codec.TripCodec;
import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.EdgeLane;
import dev.interlace.server.network.Network;
import dev.interlace.server.stored.Change;
import dev.interlace.server.stored.Shared;
import dev.interlace.server.stored.Trip;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Turns outcomes into stored changes and back. Not thread-safe. */
final class OutcomeCodec {
    /** A quarter of what Ratis takes in one entry, which leaves room for the largest trip. */
    static final int PART_BYTES = 1 << 20;

    private final TripCodec codec;

    /** What {@link #readAhead} was last given. A trip that has not changed is still the same message. */
    private IdentityHashMap<Trip, SavedTrip> known = new IdentityHashMap<>();

    OutcomeCodec(Network network) {
        this.codec = new TripCodec(network);
    }

    /** One change for outcomes that follow each other, in as many parts as its size takes. */
    static List<Change.Builder> write(List<PlanningOutcome> outcomes) {
        Map<String, SavedTrip> trips = new LinkedHashMap<>();
        Set<String> ended = new LinkedHashSet<>();
        for (PlanningOutcome outcome : outcomes) {
            outcome.endedVehicleIds().forEach(trips::remove);
            ended.addAll(outcome.endedVehicleIds());
            outcome.trips().forEach(trip -> trips.put(trip.vehicleId(), trip));
        }
        Parts parts = new Parts();
        ended.stream()
                .filter(id -> !trips.containsKey(id))
                .forEach(id -> parts.withRoomFor(Character.BYTES * id.length()).addEndedVehicleIds(id));
        for (SavedTrip trip : trips.values()) {
            Trip message = TripCodec.write(trip);
            parts.withRoomFor(message.getSerializedSize()).addTrips(message);
        }
        if (!outcomes.isEmpty()) {
            Shared shared = shared(outcomes.get(outcomes.size() - 1));
            parts.withRoomFor(shared.getSerializedSize()).setShared(shared);
        }
        return parts.all;
    }

    private static Shared shared(PlanningOutcome outcome) {
        return Shared.newBuilder()
                .addAllClosedEdgeIds(
                        outcome.closedEdges().stream().map(Edge::id).toList())
                .addAllClosedLaneIds(
                        outcome.closedLanes().stream().map(EdgeLane::id).toList())
                .setLastVersion(outcome.lastVersion())
                .build();
    }

    /** Reads the trips that are new since the last call and returns them, so that {@link #read} need not. */
    List<SavedTrip> readAhead(List<Trip> all) {
        IdentityHashMap<Trip, SavedTrip> next = new IdentityHashMap<>(all.size());
        List<SavedTrip> fresh = new ArrayList<>();
        for (Trip trip : all) {
            SavedTrip saved = known.get(trip);
            if (saved == null) {
                saved = codec.read(trip);
                fresh.add(saved);
            }
            next.put(trip, saved);
        }
        known = next;
        return fresh;
    }

    PlanningOutcome read(Change change) {
        readAhead(change.getTripsList());
        List<SavedTrip> trips = change.getTripsList().stream().map(known::get).toList();
        known = new IdentityHashMap<>();
        return new PlanningOutcome(
                trips,
                change.getEndedVehicleIdsList(),
                codec.edges(change.getShared().getClosedEdgeIdsList()),
                change.getShared().getClosedLaneIdsList().stream()
                        .map(codec::lane)
                        .toList(),
                change.getShared().getLastVersion());
    }

    private static final class Parts {
        final List<Change.Builder> all = new ArrayList<>(List.of(Change.newBuilder()));
        private int bytesInLast;

        Change.Builder withRoomFor(int bytes) {
            if (bytesInLast > 0 && bytesInLast + bytes > PART_BYTES) {
                all.get(all.size() - 1).setContinues(true);
                all.add(Change.newBuilder());
                bytesInLast = 0;
            }
            bytesInLast += bytes;
            return all.get(all.size() - 1);
        }
    }
}
