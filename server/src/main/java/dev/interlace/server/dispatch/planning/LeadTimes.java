package dev.interlace.server.dispatch.planning;

import dev.interlace.server.dispatch.persistence.Commits;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.LinkTiming;
import dev.interlace.server.timetable.Plan;

/** How far ahead a new plan must take effect, if it is to be made, stored and accepted by then. */
public final class LeadTimes {
    /** The least time between a plan's making and its start from a standstill. */
    private static final double START_LEAD_S = 0.02;

    /** How fast the memory of a slow planning step fades, for each step. */
    private static final double PLANNING_TIME_DECAY = 0.8;

    /** One stall, as of the whole process, must not hold back everybody's departure for long. */
    private static final double MAX_PLANNING_S = 1;

    private final Commits commits;
    private final double commitLeadS;
    private final double grantedS;
    private double planningS;

    /** Others may have been granted the ground that their plans need within {@code grantedS}. */
    public LeadTimes(Commits commits, double commitLeadS, double grantedS) {
        this.grantedS = grantedS;
        this.commits = commits;
        this.commitLeadS = commitLeadS;
    }

    void stepTook(double durationS) {
        planningS = Math.max(PLANNING_TIME_DECAY * planningS, Math.min(MAX_PLANNING_S, durationS));
    }

    /** How long after the present a trial may change the trip's plan. */
    double changeLeadS(ActiveTrip trip) {
        return Math.max(commitLeadS, grantedS + noticeS(trip));
    }

    /** The earliest that a plan made now can start from a standstill. */
    double startS(ActiveTrip trip, double nowS) {
        return soonestS(trip, nowS) + grantedS;
    }

    /** The same for a trip that would join now. */
    double firstStartS(double roundTripS, double nowS) {
        return nowS + START_LEAD_S + noticeS(LinkTiming.firstNoticeS(roundTripS)) + grantedS;
    }

    /** The earliest that a plan made now can take effect, if it only makes the vehicle later. */
    double soonestS(ActiveTrip trip, double nowS) {
        return nowS + START_LEAD_S + noticeS(trip);
    }

    /** When a new plan for a vehicle that has one can take effect. One that is parked needs no commit lead. */
    double effectiveS(ActiveTrip trip, double nowS) {
        Plan plan = trip.plan();
        boolean parked = plan != null && plan.isHolding() && plan.trajectory().size() == 1;
        return trip.routed().changeableFromS(Math.max(startS(trip, nowS), parked ? 0 : nowS + commitLeadS));
    }

    private double noticeS(ActiveTrip trip) {
        return noticeS(trip.timing().noticeS());
    }

    /** A change that displaces others is stored twice on its way: with their plans, and with their answers. */
    private double noticeS(double forLinkS) {
        return forLinkS + planningS + 2 * commits.delayS();
    }
}
