package dev.interlace.server.dispatch;

import dev.interlace.server.timetable.Plan;

/** Watches the clock for each trip, and ends it so that nothing of it is left. */
final class Endings {
    /** How long a trip is kept for a silent vehicle that is held at its origin, or should have arrived. */
    private static final double PATIENCE_S = 600;

    /** After a restart, time for vehicles to come back, however long the server was away. */
    private static final double RETURN_S = 60;

    /** A timer cannot be cancelled, so a far one is set in steps, and one whose trip has ended is soon gone. */
    private static final double LONGEST_TIMER_S = 120;

    private final Sessions sessions;
    private final Orders orders;
    private final Handovers handovers;
    private final Incidents incidents;
    private double notBeforeS = Double.NEGATIVE_INFINITY;

    Endings(Sessions sessions, Orders orders, Handovers handovers, Incidents incidents) {
        this.sessions = sessions;
        this.orders = orders;
        this.handovers = handovers;
        this.incidents = incidents;
    }

    /** Sets the session's timer for the next thing that time alone brings about. */
    void review(Session session) {
        if (session.ended) {
            return;
        }
        Plan plan = session.trip.plan();
        if (plan != null && plan.isHolding()) {
            if (session.isSettled() && (plan.trajectory().size() > 1 || session.mustStand)) {
                wakeAt(session, Incidents.standsS(plan));
            }
        } else if (plan != null || session.pending != null) {
            wakeAt(session, endS(session));
        } else if (session.link == null && session.acceptedVersion == 0) {
            close(session);
        } else if (session.link == null) {
            session.lostS = sessions.loop.nowS();
            wakeAt(session, session.lostS + PATIENCE_S);
        }
    }

    /** A vehicle that is late to say that it arrived may have broken down out of reach, and is yet to say where. */
    private double endS(Session session) {
        // Its Accept may have been lost with its link.
        boolean mayHaveLeft = session.acceptedVersion != 0
                || (session.link == null && !session.liveVersions().isEmpty());
        return mayHaveLeft && !session.arrived ? Math.max(notBeforeS, session.clearS() + PATIENCE_S) : session.clearS();
    }

    void restarted() {
        notBeforeS = sessions.loop.nowS() + RETURN_S;
    }

    void confirmArrival(Session session) {
        session.arrived = true;
        orders.close(session);
        if (session.pending != null) {
            handovers.drop(session.pending);
        }
        sessions.onChange.accept(session);
    }

    /** Ends a trip whose plans are all over, so that the vehicle can start another, and says whether it did. */
    boolean giveUpIfOverdue(Session session) {
        Plan plan = session.trip.plan();
        if (session.liveVersions().isEmpty() || session.clearS() > sessions.loop.nowS()) {
            return false;
        }
        if (plan == null) {
            end(session, EndReason.FAILED, "the plan ran out with no answer from the vehicle");
        } else {
            arrive(session, plan);
        }
        return true;
    }

    private void wakeAt(Session session, double timeS) {
        if (timeS < session.wakeS) {
            session.wakeS = timeS;
            setTimer(session.trip.key(), timeS);
        }
    }

    /** By key, so that a timer does not keep a cancelled trip in memory. */
    private void setTimer(long key, double dueS) {
        sessions.loop.executeAt(Math.min(dueS, sessions.loop.nowS() + LONGEST_TIMER_S), () -> wake(key, dueS));
    }

    private void wake(long key, double dueS) {
        Session session = sessions.withKey(key);
        if (session == null || session.wakeS != dueS) {
            return;
        }
        if (sessions.loop.nowS() < dueS) {
            setTimer(key, dueS);
            return;
        }
        session.wakeS = Double.POSITIVE_INFINITY;
        Plan plan = session.trip.plan();
        double nowS = sessions.loop.nowS();
        if (plan == null && session.pending == null) {
            if (session.link == null && nowS >= session.lostS + PATIENCE_S) {
                close(session);
            } else if (session.link == null) {
                wakeAt(session, session.lostS + PATIENCE_S);
            }
        } else if (endS(session) > nowS) {
            incidents.parkIfStanding(session);
            sessions.onChange.accept(session);
        } else if (plan != null) {
            arrive(session, plan);
        } else {
            close(session);
            if (session.link != null) {
                session.link.abort("the plan ran out with no answer from the vehicle");
            }
        }
    }

    private void arrive(Session session, Plan plan) {
        if (!session.haltedOnRoad) {
            sessions.router.learn(plan);
        }
        String where = " at the end of edge " + plan.route().lastEdge().id();
        if (session.abandoned) {
            end(session, EndReason.CANCELLED, "left the road" + where);
        } else {
            end(session, EndReason.ARRIVED, "arrived" + where);
        }
    }

    /** For a vehicle that is off the road for good. */
    void end(Session session, EndReason reason, String detail) {
        close(session);
        if (session.link != null) {
            session.link.end(reason, detail);
        }
    }

    private void close(Session session) {
        session.ended = true;
        orders.close(session);
        if (session.pending != null) {
            handovers.drop(session.pending);
        }
        sessions.drive(session, null);
        sessions.remove(session);
        sessions.onChange.accept(session);
    }
}
