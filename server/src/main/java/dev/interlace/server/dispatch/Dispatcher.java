package dev.interlace.server.dispatch;

import dev.interlace.server.dispatch.admission.Admissions;
import dev.interlace.server.dispatch.admission.Endings;
import dev.interlace.server.dispatch.admission.Reconnections;
import dev.interlace.server.dispatch.admission.Redirects;
import dev.interlace.server.dispatch.admission.TripTimers;
import dev.interlace.server.dispatch.authority.Headroom;
import dev.interlace.server.dispatch.authority.MovementAuthorities;
import dev.interlace.server.dispatch.handover.Handovers;
import dev.interlace.server.dispatch.incident.Deviations;
import dev.interlace.server.dispatch.incident.Incidents;
import dev.interlace.server.dispatch.incident.SilenceWatch;
import dev.interlace.server.dispatch.incident.StopOrders;
import dev.interlace.server.dispatch.incident.StopPropagation;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.HaltReport;
import dev.interlace.server.dispatch.link.JoinRequest;
import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.dispatch.link.Quote;
import dev.interlace.server.dispatch.link.ReportedPosition;
import dev.interlace.server.dispatch.link.SlowDown;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.dispatch.persistence.Commits;
import dev.interlace.server.dispatch.persistence.Journal;
import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.dispatch.persistence.TripRestorer;
import dev.interlace.server.dispatch.persistence.TripSaver;
import dev.interlace.server.dispatch.planning.Blockages;
import dev.interlace.server.dispatch.planning.LeadTimes;
import dev.interlace.server.dispatch.planning.PlanningContext;
import dev.interlace.server.dispatch.planning.PlanningQueue;
import dev.interlace.server.dispatch.planning.Quotes;
import dev.interlace.server.dispatch.planning.SlowTrips;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.dispatch.trip.Effects;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.network.Edge;
import dev.interlace.server.routing.Router;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The way into dispatch. Each event is one task: it goes to the part that it concerns, which changes trips but stores
 * and sends nothing, and then {@link #settle} acts on all that has changed. Call it on the event loop only.
 */
public final class Dispatcher {

    /** A vehicle, and the version of the plan that it drives. */
    public record Driver(String vehicleId, long version) {}

    private final EventLoop loop;
    private final SettlingLoop tasks;
    private final Effects effects = new Effects();
    private final List<PlanObserver> observers = new ArrayList<>();
    private final ActiveTrips trips;
    private final MovementAuthorities authorities;
    private final StopOrders orders;
    private final Commits commits;
    private final TripRestorer restorer;
    private final Handovers handovers;
    private final Incidents incidents;
    private final Deviations deviations;
    private final SilenceWatch silence;
    private final SlowTrips slowTrips;
    private final Endings endings;
    private final TripTimers timers;
    private final Admissions admissions;
    private final Reconnections reconnections;
    private final Redirects redirects;
    private final Blockages blockages;
    private final Quotes quotes;
    private final PlanningQueue planning;
    private final Operations operations;
    private boolean stepQueued;

    /** With no journal, it keeps everything in memory alone. */
    public Dispatcher(
            Router router, Timetable timetable, EventLoop loop, DispatchSettings settings, @Nullable Journal journal) {
        this.loop = loop;
        tasks = new SettlingLoop(loop, this::settle);
        trips = new ActiveTrips(router, timetable, loop, effects, settings.separation());
        authorities = new MovementAuthorities(loop);
        commits = new Commits(trips, router.closures(), loop, journal);
        restorer = new TripRestorer(trips, router);
        handovers = new Handovers(trips, timetable, commits, tasks);
        orders = new StopOrders(commits, tasks);
        StopPropagation propagation = new StopPropagation(trips, timetable, orders, handovers, tasks);
        incidents = new Incidents(trips, orders, propagation, handovers, tasks);
        deviations = new Deviations(orders, propagation, tasks);
        silence = new SilenceWatch(trips, authorities, propagation, handovers, tasks, settings.silenceS());
        endings = new Endings(trips, router, handovers, tasks);
        timers = new TripTimers(trips, endings, effects, tasks);
        admissions = new Admissions(trips, router, endings, commits, effects, settings.limits());
        reconnections = new Reconnections(trips, handovers, incidents);
        redirects = new Redirects(router.diversions(), tasks);
        blockages = new Blockages(trips);
        LeadTimes leadTimes =
                new LeadTimes(commits, settings.commitLeadS(), trips.areConfirmed() ? Headroom.HORIZON_S : 0);
        PlanningContext context = new PlanningContext(
                trips, router, timetable, handovers, orders, incidents, blockages, leadTimes, effects, tasks);
        slowTrips = new SlowTrips(context);
        quotes = new Quotes(context, admissions);
        planning = new PlanningQueue(context, endings, slowTrips, quotes);
        operations = new Operations(context, authorities, timetable, endings, planning::dueCount, tasks);
    }

    /** The end of every task, and the only place that sets about storing, planning and sending. */
    private void settle() {
        try {
            storeAndReview();
        } finally {
            effects.takeMessages(commits::whenStored);
            queuePlanningStep();
        }
    }

    private void storeAndReview() {
        boolean ordered = effects.issueOrders();
        effects.takeTripsToStore(this::store);
        effects.takeReleasedHoldingPlans(this::wakeThoseBlockedBy);
        if (ordered) {
            // Orders to stop wait for no other task, and leave ahead of the planning that they call for.
            effects.takeMessages(commits::whenStored);
            commits.flush();
        }
        effects.takeTripsToReview(this::review);
        effects.takeAcceptedOrLeftPlans(plan -> observers.forEach(observer -> observer.changed(plan)));
    }

    private void wakeThoseBlockedBy(Plan released) {
        planning.onReleased(released);
        queuePlanningStep();
    }

    private void review(ActiveTrip trip) {
        timers.review(trip);
        // That may have ended it.
        effects.takeTripsToStore(this::store);
        silence.review(trip);
        planning.review(trip);
        queuePlanningStep();
    }

    private void store(ActiveTrip trip) {
        commits.store(trip);
        if (trips.areConfirmed()) {
            authorities.update(trip);
        }
        Link link = trip.link();
        if (link != null) {
            link.expect(trip.plan(), trip.live().doubt() != null);
        }
    }

    /** At the back of the loop's queue, so that what vehicles have said comes first. */
    private void queuePlanningStep() {
        if (!stepQueued && planning.hasWork()) {
            stepQueued = true;
            loop.execute(() -> {
                stepQueued = false;
                try {
                    tasks.run(planning::step);
                } finally {
                    // Now, so that the plan does not wait behind the next step.
                    commits.flush();
                }
            });
        }
    }

    /**
     * Goes on from where an earlier server left off. Call it before anything else. It last stored something at that
     * instant.
     */
    public void restore(PlanningOutcome saved, double lastStoredS) {
        tasks.run(() -> {
            timers.restarted();
            commits.inherit(saved.trips());
            restorer.restore(saved, loop.nowS());
            silence.restarted(lastStoredS);
            if (trips.areConfirmed()) {
                trips.all().forEach(authorities::inherit);
            }
        });
    }

    public void join(Link link, JoinRequest request) {
        tasks.run(() -> {
            ActiveTrip running = trips.withId(request.vehicleId());
            boolean resumes = running != null && running.secret().equals(request.secret());
            if (resumes && trips.areConfirmed() && !link.keepsLimits()) {
                effects.send(link, to -> to.abort(Admissions.needsLimits(request)));
            } else if (trips.joins().isOutdated(request)) {
                effects.send(link, to -> to.abort("the Join is older than the trip's last, or than this server"));
            } else if (running != null && resumes) {
                blockages.onReconnect(running);
                boolean wasOrdered = running.live().order() != null;
                reconnections.onJoin(running, link, request);
                if (wasOrdered && running.live().order() == null) {
                    slowTrips.onOrderWithdrawn(running);
                }
                if (request.heldVersion() == 0) {
                    slowTrips.forget(running);
                }
                recallInheritedPlan(running);
            } else {
                admissions.onJoin(link, request, planning.waitingCount());
            }
        });
    }

    /** The caller hears the answer on the loop. */
    public void quote(JoinRequest request, Consumer<Quote> caller) {
        tasks.run(() -> quotes.ask(request, caller));
    }

    public void accept(Link link, long version) {
        on(link, trip -> {
            handovers.onAccept(trip, version);
            recallInheritedPlan(trip);
        });
    }

    /** A vehicle on the road soon halts at its limit. One that is yet to leave would hold its whole way until then. */
    private void recallInheritedPlan(ActiveTrip trip) {
        Plan plan = trip.plan();
        if (plan != null
                && plan.departureS() > loop.nowS()
                && !trip.state().hasHalted()
                && trip.live().order() == null
                && authorities.holdsWholeWay(trip)) {
            orders.keepAtOrigin(trip, StopOrder.Reason.BLOCKED, "another server has taken over, and plans it afresh");
        }
    }

    public void refuse(Link link, long version) {
        on(link, trip -> handovers.onRefuse(trip, version));
    }

    public void halt(Link link, HaltReport report) {
        on(link, trip -> incidents.onHalt(trip, report));
    }

    public void position(Link link, ReportedPosition position) {
        on(
                link,
                trip -> deviations
                        .onPosition(trip, position)
                        .ifPresent(seen ->
                                slowTrips.replanOrStop(trip, position, seen, () -> deviations.stop(trip, seen))));
    }

    public void slowDown(Link link, SlowDown request) {
        on(link, trip -> slowTrips.onSlowDown(trip, request));
    }

    /** The vehicle says that it has been taken off the road. */
    public void removed(Link link) {
        on(link, trip -> endings.end(trip, EndReason.CLEARED, "taken off the road"));
    }

    /** With no destination, the trip is abandoned. */
    public void redirect(Link link, long number, @Nullable Edge destination) {
        on(link, trip -> redirects.onRedirect(trip, number, destination));
    }

    public void arrived(Link link, long heldVersion) {
        on(link, trip -> endings.onArrived(trip, heldVersion));
    }

    public void cancel(Link link, double cancelledS) {
        on(link, trip -> endings.onCancel(trip, cancelledS));
    }

    /** The link is broken. */
    public void disconnect(Link link) {
        on(link, trip -> {
            trips.disconnect(trip);
            incidents.onDisconnect(trip);
        });
    }

    /** What comes on a link that is no trip's any more is ignored. */
    private void on(Link link, Consumer<ActiveTrip> event) {
        ActiveTrip trip = trips.on(link);
        if (trip != null) {
            tasks.run(() -> {
                effects.store(trip);
                event.accept(trip);
            });
        }
    }

    public Operations operations() {
        return operations;
    }

    /** Runs the task, on any thread, once all that has happened so far is stored. Answer an operator through this. */
    public void whenStored(Runnable task) {
        commits.whenStored(task);
    }

    public void observe(PlanObserver observer) {
        observers.add(observer);
    }

    /** The present state, whole, as the journal should have it. It is here so that tests can check that it does. */
    public List<SavedTrip> trips() {
        return trips.all().stream().map(TripSaver::save).toList();
    }

    public int tripCount() {
        return trips.all().size();
    }

    /** Empty for a booked plan that its vehicle is not known to drive. */
    public Optional<Driver> driverOf(Plan plan) {
        return Optional.ofNullable(trips.withKey(plan.tripKey()))
                .filter(trip -> plan.equals(trip.plan()))
                .map(trip -> new Driver(trip.vehicleId(), trip.live().acceptedVersion()));
    }
}
