package dev.interlace.server.dispatch.planning;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.dispatch.link.Link;
import dev.interlace.server.dispatch.link.ReportedPosition;
import dev.interlace.server.dispatch.link.SlowDown;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.Handover;
import dev.interlace.server.dispatch.trip.TripState;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.SlowPlans;
import dev.interlace.server.timetable.Plan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives a vehicle that runs late, or must slow down, a plan that it can keep. It is stopped only if there is none. */
public final class SlowTrips {
    /** One that is slower than this is as good as standing. */
    private static final double MIN_SPEED_MPS = 1;

    /** One that loses speed faster than this share of its braking may be stopping, and others must be told now. */
    private static final double MAX_BRAKING_SHARE = 0.5;

    /** If the last plan came too late, so may the next, while the vehicle falls further behind. */
    private static final double AFTER_REFUSAL_S = 5;

    /** Time for those behind to hear of a new plan and start braking with it. */
    private static final double FOLLOWERS_LEAD_S = 0.5;

    /** A request, and the version of the plan that was made for it or 0. */
    private record Request(SlowDown asked, double untilS, long version) {}

    private final PlanningContext context;
    private final SlowPlans plans;
    private final Map<ActiveTrip, Request> requests = new HashMap<>();

    public SlowTrips(PlanningContext context) {
        this.context = context;
        this.plans = context.router().slowPlans();
    }

    /** Tries for a plan from where a vehicle was seen off its own. If it gets none in time, {@code stop} runs. */
    public void replanOrStop(ActiveTrip trip, ReportedPosition position, State seen, Runnable stop) {
        double nowS = context.loop().nowS();
        Plan driven = requireNonNull(trip.plan());
        boolean offered = false;
        try {
            offered = mayBeRebased(trip, nowS) && isOnlyLate(driven, position, seen) && offerFrom(trip, seen, nowS);
        } finally {
            if (!offered) {
                stop.run();
            }
        }
        if (offered) {
            double effectiveS = requireNonNull(trip.live().handover()).offer().effectiveS();
            context.loop().executeAt(effectiveS + trip.timing().noticeS(), () -> {
                if (driven.equals(trip.plan())
                        && trip.live().order() == null
                        && !trip.live().isSilent()) {
                    stop.run();
                }
            });
        }
    }

    private boolean offerFrom(ActiveTrip trip, State seen, double nowS) {
        Change change = plans.fromWhereItIs(
                trip.routed(), seen, nowS, context.leadTimes().soonestS(trip, nowS));
        if (change != null) {
            context.handovers().begin(change, nowS);
        }
        return trip.live().handover() != null;
    }

    private static boolean mayBeRebased(ActiveTrip trip, double nowS) {
        Link link = trip.link();
        return link != null
                && link.takesRebasedPlans()
                && trip.state() instanceof TripState.Driving
                && trip.canTakePlan()
                && trip.live().doubt() == null
                && nowS >= trip.timing().refusedS() + AFTER_REFUSAL_S;
    }

    private static boolean isOnlyLate(Plan plan, ReportedPosition position, State seen) {
        Trajectory trajectory = plan.trajectory();
        State planned = trajectory.stateAt(seen.timeS());
        double behindM = planned.positionM() - seen.positionM();
        if (position.redated()
                || behindM <= 0
                || seen.speedMps() < MIN_SPEED_MPS
                || !position.isOnPath(plan, seen.positionM())) {
            return false;
        }
        // Losing speed at a steady rate, it would be this far behind by the time that it is this much slower.
        double slowerMps = Math.max(0, planned.speedMps() - seen.speedMps());
        double fallingBackMps2 = slowerMps * slowerMps / (2 * behindM);
        double plannedMps2 = trajectory.arc(trajectory.indexAt(seen.timeS())).accelerationAt(seen.timeS());
        return fallingBackMps2 - Math.max(0, plannedMps2)
                <= MAX_BRAKING_SHARE * trajectory.vehicle().decelerationMps2();
    }

    public void onSlowDown(ActiveTrip trip, SlowDown asked) {
        Request known = requests.get(trip);
        Plan plan = trip.plan();
        boolean hasLeft = plan != null
                && (trip.state().hasHalted()
                        || plan.departureS() <= context.loop().nowS());
        if (hasLeft && (known == null || asked.number() > known.asked().number())) {
            requests.put(trip, new Request(asked, context.loop().nowS() + asked.durationS(), 0));
            context.effects().review(trip);
        }
    }

    /** Whether the vehicle is on the road and has yet to accept a plan for what it has asked. */
    boolean isPending(ActiveTrip trip) {
        Request request = requests.get(trip);
        double nowS = context.loop().nowS();
        return request != null
                && request.version() != trip.live().acceptedVersion()
                && nowS < request.untilS()
                && trip.state() instanceof TripState.Driving driving
                && driving.plan().departureS() < nowS;
    }

    /** As soon as can be, or else late enough for those behind to slow down with it. Failing that, it stops. */
    void plan(ActiveTrip trip, double nowS) {
        Request request = requireNonNull(requests.get(trip));
        SlowDown asked = request.asked();
        double soonestS = context.leadTimes().soonestS(trip, nowS);
        double laterS = context.leadTimes().effectiveS(trip, nowS) + FOLLOWERS_LEAD_S;
        boolean wasRefused = request.version() > trip.live().acceptedVersion();
        for (double leadS : wasRefused ? List.<Double>of() : List.of(soonestS, laterS)) {
            Change change = plans.slowingTo(trip.routed(), asked.speedMps(), request.untilS() - nowS, nowS, leadS);
            if (change != null) {
                context.handovers().begin(change, nowS);
                Handover offered = trip.live().handover();
                requests.put(
                        trip,
                        new Request(
                                asked,
                                request.untilS(),
                                offered == null ? 0 : offered.offer().version()));
                return;
            }
        }
        // The next plan that it accepts is slowed too, unless the request has run out by then.
        requests.put(trip, new Request(asked, request.untilS(), trip.live().acceptedVersion()));
        // A plan that came at once would undo the braking before it had begun.
        trip.timing().planWasNotFollowed(nowS);
        context.incidents().stopNow(trip, "it must slow down, and there is no plan for that");
    }

    /** An order that it did not hear may have been withdrawn, so its request is looked at afresh. */
    public void onOrderWithdrawn(ActiveTrip trip) {
        requests.computeIfPresent(trip, (unused, request) -> new Request(request.asked(), request.untilS(), 0));
    }

    /** A vehicle that has lost its memory counts from 1 again. */
    public void forget(ActiveTrip trip) {
        requests.remove(trip);
    }
}
