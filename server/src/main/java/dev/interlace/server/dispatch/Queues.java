package dev.interlace.server.dispatch;

import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.Diversions;
import dev.interlace.server.routing.Diversions.Advance;
import dev.interlace.server.routing.Trip;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a held vehicle that cannot get to its destination should move a part of the way.
 *
 * <p>A vehicle waits for all that stand on the rest of its route. If nobody waits for itself, even through others,
 * then all get out one after another once the cause has gone. So a move is first of all one that does not put the
 * vehicle in the way of any that it waits for. Only where such a circle exists already, and lasts, is more allowed.
 */
final class Queues {
    /** A held vehicle closes up if it gains this much, so that it stands in the queue and not in others' way. */
    private static final double CLOSING_UP_M = 15;

    /** In a circle, any gain makes room for the next. */
    private static final double CREEPING_M = 0.2;

    private static final int TRIES_BEFORE_CREEPING = 3;
    private static final int TRIES_BEFORE_RISKING = 9;

    private final Sessions sessions;

    Queues(Sessions sessions) {
        this.sessions = sessions;
    }

    @Nullable
    Change moveUp(Session session, double nowS, double effectiveS) {
        Set<Session> awaited = awaitedBy(session);
        boolean inCircle = awaited.remove(session);
        List<Trip> unblocked = new ArrayList<>();
        for (Session other : awaited) {
            if (other.obstacles == null || !other.obstacles.ahead().contains(session.trip.key())) {
                unblocked.add(other.trip);
            }
        }
        List<Advance> advances = new ArrayList<>();
        if (!inCircle || session.failedTries <= TRIES_BEFORE_CREEPING) {
            advances.add(new Advance(CLOSING_UP_M, false, unblocked));
        } else {
            advances.add(new Advance(CREEPING_M, false, unblocked));
            advances.add(
                    new Advance(CREEPING_M, true, session.failedTries > TRIES_BEFORE_RISKING ? List.of() : unblocked));
        }
        Diversions diversions = sessions.router.diversions();
        for (Advance advance : advances) {
            Change change = diversions.moveUp(session.trip, nowS, effectiveS, advance);
            if (change != null) {
                session.failedTries = 0;
                return change;
            }
        }
        return null;
    }

    /** Those that it waits for, and those that they wait for, as of each one's last try. */
    private Set<Session> awaitedBy(Session start) {
        Set<Session> seen = new LinkedHashSet<>();
        Queue<Session> unvisited = new ArrayDeque<>(List.of(start));
        for (Session session = unvisited.poll(); session != null; session = unvisited.poll()) {
            for (long key : session.obstacles == null ? Set.<Long>of() : session.obstacles.ahead()) {
                Session other = sessions.withKey(key);
                if (other != null && seen.add(other)) {
                    unvisited.add(other);
                }
            }
        }
        return seen;
    }
}
