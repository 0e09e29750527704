package dev.interlace.simulator.torture;

import com.google.common.collect.HashMultimap;
import com.google.common.collect.SetMultimap;
import dev.interlace.simulator.demand.TripPlace;
import dev.interlace.simulator.fleet.Excuse;
import dev.interlace.simulator.fleet.FinishedTrip;
import dev.interlace.simulator.fleet.FleetObserver;
import dev.interlace.simulator.fleet.Sample;
import dev.interlace.simulator.fleet.Story;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Watches the run of one seed, and keeps its first failure. */
public final class Findings implements FleetObserver {
    private static final String ANYWHERE = "";
    private static final double PROGRESS_M = 5;
    private static final double ROUNDING_S = 0.01;

    /** These drop stops, leave a vehicle where its plan did not have it, or wipe its memory of what it drove. */
    private static final Set<Mishap> MAY_COST_A_STOP = EnumSet.of(
            Mishap.NEW_DESTINATION,
            Mishap.ABANDONING,
            Mishap.REBOOT,
            Mishap.DEVIATION,
            Mishap.SLOW,
            Mishap.STALL,
            Mishap.POWER_LOSS);

    private final Story story;
    private final Set<String> mayMissStops = new HashSet<>();
    private final Totals totals = new Totals();
    private final Set<String> wrecks = new HashSet<>();
    private final SetMultimap<String, String> otherDestinations = HashMultimap.create();
    private final Map<String, Sample> marks = new HashMap<>();
    private double lastProgressS;
    private @Nullable Failure failure;

    Findings(Story story) {
        this.story = story;
    }

    public Optional<Failure> failure() {
        return Optional.ofNullable(failure);
    }

    public Totals totals() {
        return totals;
    }

    void fail(Failure.Kind kind, String detail) {
        Failure found = new Failure(kind, detail);
        story.tell("FAILURE", found::toString);
        failure = failure == null ? found : failure;
    }

    void count(Mishap mishap, String victimId) {
        totals.add(mishap);
        if (MAY_COST_A_STOP.contains(mishap)) {
            mayMissStops.add(victimId);
        }
    }

    void allowDestination(String tripId, String edgeId) {
        otherDestinations.put(tripId, edgeId);
    }

    void allowAnyDestination(String tripId) {
        otherDestinations.put(tripId, ANYWHERE);
    }

    boolean isWreck(String tripId) {
        return wrecks.contains(tripId);
    }

    @Override
    public void onStep(double timeS, List<Sample> samples) {
        for (Sample sample : samples) {
            Sample mark = marks.putIfAbsent(sample.order().id(), sample);
            if (mark != null && Math.hypot(sample.xM() - mark.xM(), sample.yM() - mark.yM()) > PROGRESS_M) {
                marks.put(sample.order().id(), sample);
                lastProgressS = timeS;
            }
        }
    }

    /** When a vehicle last got a few metres further. */
    double lastProgressS() {
        return lastProgressS;
    }

    @Override
    public void onCollision(double timeS, String tripId, String otherTripId) {
        fail(Failure.Kind.COLLISION, tripId + " and " + otherTripId + " at " + timeS + " s");
    }

    @Override
    public void onUnavoidableCollision(double timeS, String tripId, String otherTripId, Excuse excuse) {
        story.tell(tripId, () -> "has an unavoidable collision with " + otherTripId + ": " + excuse.inWords());
        totals.add(excuse);
        wrecks.add(tripId);
        wrecks.add(otherTripId);
    }

    @Override
    public void onFinished(FinishedTrip trip) {
        String tripId = trip.order().id();
        List<String> route = trip.plan().edgeIds();
        String edgeId = route.get(route.size() - 1);
        if (!mayMissStops.contains(tripId)) {
            checkStops(trip);
        }
        Set<String> others = forget(tripId);
        if (!edgeId.equals(trip.order().toEdge()) && !others.contains(edgeId) && !others.contains(ANYWHERE)) {
            fail(Failure.Kind.WRONG_DESTINATION, tripId + " ended on " + edgeId);
        }
    }

    private void checkStops(FinishedTrip trip) {
        List<TripPlace.Stop> asked = trip.order().stops();
        double askedS = asked.stream().mapToDouble(TripPlace.Stop::durationS).sum();
        asked.forEach(stop -> totals.add(Mishap.STOPS));
        if (trip.stopS() < askedS - ROUNDING_S) {
            fail(
                    Failure.Kind.MISSED_STOP,
                    trip.order().id() + " asked for " + asked + " and made "
                            + trip.plan().stops());
        }
    }

    @Override
    public void onTowed(String tripId) {
        forget(tripId);
    }

    @Override
    public void onUnfinished(String tripId, String cause) {
        fail(Failure.Kind.STUCK_TRIP, tripId + ": " + cause);
    }

    /** Returns the other destinations that the trip had. */
    private Set<String> forget(String tripId) {
        wrecks.remove(tripId);
        mayMissStops.remove(tripId);
        marks.remove(tripId);
        return otherDestinations.removeAll(tripId);
    }
}
