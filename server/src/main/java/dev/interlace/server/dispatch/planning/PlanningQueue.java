package dev.interlace.server.dispatch.planning;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import dev.interlace.server.dispatch.admission.Endings;
import dev.interlace.server.dispatch.handover.Handovers;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.Effects;
import dev.interlace.server.dispatch.trip.TripState;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.routing.Router;
import dev.interlace.server.timetable.Plan;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides what the router works on. Planning is done one trip at a time, each step as a task of its own. So answers
 * from vehicles wait for one step at most, and re-routing and quotes take turns when no trip needs a plan.
 */
public final class PlanningQueue {
    /**
     * While a plan may still be in a clash that nobody could stop for, no ordinary change of it would pass the check.
     */
    private static final double CLASH_OVER_S = 30;

    /** Each loses the work done so far, so a stream of urgent tasks must not be able to starve planning. */
    private static final int MAX_PREEMPTIONS = 20;

    private final Router router;
    private final Handovers handovers;
    private final FirstPlans firstPlans;
    private final Replanning replanning;
    private final SlowTrips slowTrips;
    private final Quotes quotes;
    private final Blockages blockages;
    private final LeadTimes leadTimes;
    private final Effects effects;
    private final EventLoop loop;
    private final Set<ActiveTrip> due = new LinkedHashSet<>();

    /** The trip whose step was broken off, which comes next. */
    private @Nullable ActiveTrip preempted;

    private int preemptions;
    private boolean isTurnOfQuotes;

    public PlanningQueue(PlanningContext context, Endings endings, SlowTrips slowTrips, Quotes quotes) {
        this.quotes = quotes;
        this.slowTrips = slowTrips;
        this.router = context.router();
        this.handovers = context.handovers();
        this.firstPlans = new FirstPlans(context, endings);
        this.replanning = new Replanning(context);
        this.blockages = context.blockages();
        this.leadTimes = context.leadTimes();
        this.effects = context.effects();
        this.loop = context.loop();
    }

    /** Opens a trip to changes, or queues it for a plan, as its state now calls for. */
    public void review(ActiveTrip trip) {
        if (trip.state() instanceof TripState.Ended) {
            due.remove(trip);
            blockages.forget(trip);
            slowTrips.forget(trip);
            return;
        }
        // A trial that displaces a trip takes all of its ground, and a stretch cannot be moved.
        if (trip.canTakePlan()
                && trip.live().doubt() == null
                && loop.nowS() > trip.history().clashedS() + CLASH_OVER_S) {
            trip.routed().allowChanges(leadTimes.changeLeadS(trip));
        } else {
            trip.routed().forbidChanges();
        }
        if (needsPlan(trip)) {
            due.add(trip);
        } else if (trip.live().isCertain()) {
            due.remove(trip);
            blockages.clear(trip, !trip.isConnected());
        }
    }

    /** Queues the trips that a holding plan was in the way of. */
    public void onReleased(Plan plan) {
        due.addAll(blockages.blockedBy(plan.tripKey()));
    }

    private boolean needsPlan(ActiveTrip trip) {
        TripState state = trip.state();
        if (!trip.canTakePlan() || !state.wantsToGoOn()) {
            return false;
        }
        Plan plan = state.plan();
        return plan == null
                || plan.isHolding()
                || trip.routed().isRedirected()
                || slowTrips.isPending(trip)
                || replanning.closureAhead(trip).isPresent();
    }

    /** How many trips have no plan that gets them to their destinations, or are about to be given one. */
    public int waitingCount() {
        return Sets.union(blockages.blocked(), due).size();
    }

    public int dueCount() {
        return due.size();
    }

    public boolean hasWork() {
        return !due.isEmpty() || quotes.hasWork() || router.hasWork();
    }

    /**
     * Plans the trip that has waited longest, or else looks for a better plan for one that is delayed. The step is
     * broken off if a vehicle says meanwhile that it has stopped or strayed, so that orders to stop need not wait for
     * it.
     */
    public void step() {
        double nowS = loop.nowS();
        ActiveTrip trip = preempted != null && due.contains(preempted) ? preempted : Iterables.getFirst(due, null);
        due.remove(trip);
        preempted = null;
        try {
            if (router.preemption()
                    .runUnless(() -> preemptions < MAX_PREEMPTIONS && loop.hasUrgentTask(), () -> work(trip, nowS))) {
                preemptions = 0;
            } else if (trip != null) {
                preemptions++;
                preempted = trip;
                due.add(trip);
            }
        } finally {
            leadTimes.stepTook(loop.nowS() - nowS);
        }
    }

    private void work(@Nullable ActiveTrip trip, double nowS) {
        if (trip != null) {
            plan(trip, nowS);
        } else if (quotes.hasWork() && (isTurnOfQuotes || !router.hasWork())) {
            isTurnOfQuotes = false;
            quotes.answerNext(nowS);
        } else {
            isTurnOfQuotes = true;
            Optional.ofNullable(router.reroute(nowS)).ifPresent(change -> handovers.begin(change, nowS));
        }
    }

    private void plan(ActiveTrip trip, double nowS) {
        if (!needsPlan(trip)) {
            return;
        }
        effects.store(trip);
        if (trip.state() instanceof TripState.AtOrigin atOrigin) {
            firstPlans.plan(trip, atOrigin.firstPlans(), nowS);
        } else if (slowTrips.isPending(trip)) {
            slowTrips.plan(trip, nowS);
        } else {
            replanning.plan(trip, nowS);
        }
    }
}
