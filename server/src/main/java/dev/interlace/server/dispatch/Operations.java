package dev.interlace.server.dispatch;

import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Multiset;
import dev.interlace.server.dispatch.admission.Endings;
import dev.interlace.server.dispatch.authority.MovementAuthorities;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.planning.PlanningContext;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.dispatch.trip.LivePlans;
import dev.interlace.server.dispatch.trip.OpenOrder;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.EdgeLane;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.routing.Closures;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntSupplier;

/** What an operator can see and do. Call it on the event loop only. */
public final class Operations {
    /** What an operator is told that a trip is doing. */
    public enum Condition {
        WAITING,
        SCHEDULED,
        DRIVING,
        ORDERED_TO_STOP,
        HELD,
        BROKEN,
        OVERDUE,
        LOCKED,
        SILENT
    }

    /** What became of a request to clear a vehicle. */
    public enum Clearing {
        DONE,
        UNKNOWN_VEHICLE,
        STILL_DRIVING
    }

    /**
     * One trip.
     *
     * @param limitM under confirmed separation, how far along its route it has been granted ground
     */
    public record TripView(
            String vehicleId,
            Condition state,
            boolean connected,
            Edge edge,
            Edge destination,
            OptionalDouble arrivalS,
            String detail,
            OptionalDouble limitM) {}

    /** Where a vehicle stands, or is going to. */
    public record BlockedPlace(String vehicleId, Condition state, String laneId, Point place) {}

    /**
     * The server in figures.
     *
     * @param queuedTrips those that wait their turn to be planned
     * @param meanDelayS against empty roads, over the trips that have a plan to their destination
     */
    public record Status(
            double timeS,
            int trips,
            int stoppedTrips,
            int overdueTrips,
            int queuedTrips,
            double meanDelayS,
            int closedEdges,
            int closedLanes,
            int plans,
            int passages,
            long dangerWarnings,
            long trials) {}

    private final PlanningContext context;
    private final ActiveTrips trips;
    private final Closures closures;
    private final Timetable timetable;
    private final MovementAuthorities authorities;
    private final Endings endings;
    private final IntSupplier queuedTrips;
    private final SettlingLoop tasks;

    Operations(
            PlanningContext context,
            MovementAuthorities authorities,
            Timetable timetable,
            Endings endings,
            IntSupplier queuedTrips,
            SettlingLoop tasks) {
        this.queuedTrips = queuedTrips;
        this.context = context;
        this.authorities = authorities;
        this.trips = context.trips();
        this.closures = context.router().closures();
        this.timetable = timetable;
        this.endings = endings;
        this.tasks = tasks;
    }

    public void close(Edge edge) {
        tasks.run(() -> reviewAllIf(closures.close(edge)));
    }

    public void close(EdgeLane lane) {
        tasks.run(() -> reviewAllIf(closures.close(lane)));
    }

    public void open(Edge edge) {
        tasks.run(() -> reviewAllIf(closures.open(edge)));
    }

    public void open(EdgeLane lane) {
        tasks.run(() -> reviewAllIf(closures.open(lane)));
    }

    private void reviewAllIf(boolean closuresChanged) {
        if (closuresChanged) {
            trips.all().forEach(context.effects()::review);
        }
    }

    /** Takes the operator's word that the vehicle is off the road. */
    public Clearing clear(String vehicleId) {
        ActiveTrip trip = trips.withId(vehicleId);
        if (trip == null) {
            return Clearing.UNKNOWN_VEHICLE;
        }
        Condition state = state(trip);
        if (state == Condition.DRIVING || state == Condition.SCHEDULED) {
            return Clearing.STILL_DRIVING;
        }
        tasks.run(() -> endings.end(trip, EndReason.CLEARED, "cleared by an operator"));
        return Clearing.DONE;
    }

    /** The same for every vehicle that is silent. Returns how many there were. */
    public int clearSilent() {
        trips.all().forEach(trip -> trip.contact().update(trip.link(), tasks.nowS()));
        List<ActiveTrip> silent = trips.all().stream()
                .filter(trip -> trip.isStillSilent() && state(trip) == Condition.SILENT)
                .toList();
        tasks.run(() -> silent.forEach(trip -> endings.end(trip, EndReason.CLEARED, "cleared by an operator")));
        return silent.size();
    }

    /** Up to so many trips whose ids come after the given one. */
    public List<TripView> trips(String afterId, int limit) {
        return trips.after(afterId).stream().limit(limit).map(this::view).toList();
    }

    public List<Edge> closedEdges() {
        return List.copyOf(closures.edges());
    }

    public List<EdgeLane> closedLanes() {
        return List.copyOf(closures.lanes());
    }

    public List<BlockedPlace> blockedPlaces() {
        List<BlockedPlace> places = new ArrayList<>();
        for (ActiveTrip trip : trips.all()) {
            for (Plan plan : shownPlans(trip.live())) {
                if (plan.isHolding()) {
                    double standM = plan.trajectory().lastArc().positionM();
                    Route route = plan.route();
                    Track track = route.track(route.indexAt(standM));
                    places.add(new BlockedPlace(
                            trip.vehicleId(), state(trip), track.labels().get(0).laneId(), route.pointAt(standM)));
                }
            }
        }
        return places;
    }

    private static List<Plan> shownPlans(LivePlans live) {
        return live.isSilent() && !live.stretches().isEmpty()
                ? live.stretches().subList(0, 1)
                : live.versions().stream().map(live::expected).toList();
    }

    public Status status() {
        Multiset<Condition> states = EnumMultiset.create(Condition.class);
        trips.all().forEach(trip -> states.add(state(trip)));
        int overdue = states.count(Condition.OVERDUE);
        int stopped = states.size() - states.count(Condition.DRIVING) - states.count(Condition.SCHEDULED) - overdue;
        return new Status(
                tasks.nowS(),
                trips.all().size(),
                stopped,
                overdue,
                queuedTrips.getAsInt(),
                meanDelayS(),
                closures.edges().size(),
                closures.lanes().size(),
                timetable.planCount(),
                timetable.passageCount(),
                context.orders().dangerWarnings(),
                context.router().trialCount());
    }

    private double meanDelayS() {
        return trips.all().stream()
                .filter(trip -> trip.plan() != null && !trip.plan().isHolding())
                .mapToDouble(trip -> Math.max(0, trip.routed().delayS()))
                .average()
                .orElse(0);
    }

    private TripView view(ActiveTrip trip) {
        Plan plan = trip.plan();
        OpenOrder order = trip.live().order();
        double limitM = authorities.furthestM(trip, trip.live().acceptedVersion());
        return new TripView(
                trip.vehicleId(),
                state(trip),
                trip.isConnected(),
                plan == null
                        ? trip.routed().itinerary().waypoints().get(0)
                        : plan.route().track(plan.trackAt(tasks.nowS())).edge(),
                trip.routed().itinerary().destination(),
                plan == null || plan.isHolding() ? OptionalDouble.empty() : OptionalDouble.of(plan.arrivalS()),
                order == null ? context.blockages().cause(trip) : order.detail(),
                Double.isFinite(limitM) ? OptionalDouble.of(limitM) : OptionalDouble.empty());
    }

    private Condition state(ActiveTrip trip) {
        Plan plan = trip.plan();
        if (trip.state().isBroken()) {
            return Condition.BROKEN;
        }
        if (trip.live().isSilent()) {
            return Condition.SILENT;
        }
        if (trip.live().order() != null) {
            return Condition.ORDERED_TO_STOP;
        }
        if (plan == null) {
            // A first plan that is on its way may already be driven.
            return trip.live().sentOffer() != null ? Condition.SCHEDULED : Condition.WAITING;
        }
        // One that has strayed is held until it is seen to follow its new plan.
        if (plan.isHolding() || trip.live().doubt() != null) {
            return context.blockages().isLocked(trip) ? Condition.LOCKED : Condition.HELD;
        }
        if (trip.live().clearS() < tasks.nowS()) {
            return Condition.OVERDUE;
        }
        return plan.departureS() > tasks.nowS() ? Condition.SCHEDULED : Condition.DRIVING;
    }
}
