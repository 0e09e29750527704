package dev.interlace.server.dispatch;

import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.Diversions;
import dev.interlace.server.routing.Diversions.Advance;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.Set;

/**
 * Decides when a held vehicle that cannot get to its destination should move a part of the way.
 *
 * <p>A vehicle waits for all that stand on the rest of its route. If nobody waits for itself, even through others,
 * then all get out one after another once the cause has gone. So a move must not block any that the vehicle waits for
 * sooner than it does already. Only where a circle has lasted, with no such move left, is any move allowed.
 */
final class Queues {
    /** A held vehicle closes up if it gains this much, so that it stands in the queue and not in others' way. */
    private static final double CLOSING_UP_M = 15;

    /** In a circle, any gain makes room for the next. */
    private static final double CREEPING_M = 0.2;

    private final Sessions sessions;

    private final Handovers handovers;
    private final Incidents incidents;
    private final Diversions diversions;

    Queues(Sessions sessions, Handovers handovers, Incidents incidents) {
        this.sessions = sessions;
        this.handovers = handovers;
        this.incidents = incidents;
        this.diversions = sessions.router.diversions();
    }

    /** Gives a held vehicle a better place to stand, and says whether there was one. */
    boolean rearrange(Session session, double nowS, double effectiveS) {
        Plan held = session.trip.plan();
        if (held == null || !held.isHolding() || !session.hold.mayMove(nowS)) {
            return false;
        }
        Set<Session> awaited = awaitedBy(session, nowS);
        boolean inCircle = awaited.remove(session);
        session.hold.locked =
                inCircle && session.hold.hasLasted() && awaited.stream().allMatch(other -> other.hold.hasLasted());
        List<Plan> all = awaited.stream()
                .map(other -> other.trip.plan())
                .filter(plan -> plan != null && plan.isHolding())
                .toList();
        // If it has not got there yet, stopping sooner undoes the circle.
        OptionalDouble soonerM = inCircle
                ? diversions.limitClearOf(all, held, held.trajectory().lastArc().positionM(), effectiveS)
                : OptionalDouble.empty();
        boolean moved = (soonerM.isPresent() && incidents.holdBack(session, soonerM.getAsDouble(), nowS, effectiveS))
                || (allStand(awaited, nowS) && moveUp(session, nowS, effectiveS, inCircle, all));
        if (moved) {
            session.hold.moved(nowS);
        }
        return moved;
    }

    /** Moving up gives away room for good, so it waits until it is certain where the others stand. */
    private static boolean allStand(Set<Session> sessions, double nowS) {
        return sessions.stream().allMatch(session -> {
            Plan plan = session.trip.plan();
            return session.isSettled() && plan != null && plan.isHolding() && Incidents.standsS(plan) <= nowS;
        });
    }

    private boolean moveUp(Session session, double nowS, double effectiveS, boolean inCircle, List<Plan> all) {
        List<Advance> advances =
                new ArrayList<>(List.of(new Advance(inCircle ? CREEPING_M : CLOSING_UP_M, inCircle, all)));
        if (session.hold.locked) {
            advances.add(new Advance(CREEPING_M, true, List.of()));
        }
        for (Advance advance : advances) {
            Change change = diversions.moveUp(session.trip, nowS, effectiveS, advance);
            if (change != null) {
                session.hold.gainedGround();
                handovers.begin(change, nowS);
                return true;
            }
        }
        return false;
    }

    /** Those that stand on its route, those that stand on theirs, and so on. */
    private Set<Session> awaitedBy(Session start, double nowS) {
        Set<Session> awaited = new LinkedHashSet<>();
        Queue<Long> unvisited = new ArrayDeque<>(ahead(start, nowS));
        for (Long key = unvisited.poll(); key != null; key = unvisited.poll()) {
            Session other = sessions.withKey(key);
            if (other != null && awaited.add(other)) {
                unvisited.addAll(ahead(other, nowS));
            }
        }
        return awaited;
    }

    /** As of its last try. One that is not being tried, such as a broken one, is looked at now. */
    private Set<Long> ahead(Session session, double nowS) {
        return session.hold.obstacles != null
                ? session.hold.obstacles.ahead()
                : diversions.obstacles(session.trip, nowS).ahead();
    }
}
