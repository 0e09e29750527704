package dev.interlace.server.dispatch;

import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.Move;
import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Overlay;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One try at stopping a vehicle where nothing forces it to, as before a closed edge. Such a stop must never be a danger
 * to one that does not hear of it. So it is an ordinary change, by make before break: those behind get holding plans
 * too, and accept first.
 */
final class PlannedStops {
    private final Sessions sessions;
    private final Orders orders;
    private final Overlay timetable;
    private final double nowS;
    private final String cause;
    private final List<Move> moves = new ArrayList<>();

    /** The old and new plans of those moved so far, which later ones must keep clear of. */
    private final Set<Plan> fixed = new HashSet<>();

    /** Those yet to be moved, with when each gets to its first clash. */
    private final Map<Session, Double> behind = new LinkedHashMap<>();

    PlannedStops(Sessions sessions, Orders orders, double nowS, String cause) {
        this.sessions = sessions;
        this.orders = orders;
        this.timetable = sessions.timetable.overlay();
        this.nowS = nowS;
        this.cause = cause;
    }

    /** The change that makes the vehicle stand by the limit, or null if somebody cannot be stopped for it just now. */
    @Nullable
    Change stop(Session session, double limitM, double effectiveS) {
        try {
            boolean possible = add(session, limitM, effectiveS);
            while (possible && !behind.isEmpty()) {
                Session next = behind.entrySet().stream()
                        .min(Map.Entry.comparingByValue())
                        .orElseThrow()
                        .getKey();
                behind.remove(next);
                possible = stopBehind(next);
            }
            return possible ? new Change(List.copyOf(moves), 0) : null;
        } finally {
            orders.flush();
        }
    }

    private boolean stopBehind(Session session) {
        Plan plan = Objects.requireNonNull(session.trip.plan());
        double effectiveS = session.trip.commitS(nowS);
        OptionalDouble furthestM =
                Stopping.PLANNED.furthestLimitM(plan, effectiveS, Double.POSITIVE_INFINITY, this::isClear);
        if (furthestM.isEmpty()) {
            return false;
        }
        double limitM =
                sessions.router.diversions().placeToStandM(Stopping.PLANNED, plan, furthestM.getAsDouble(), effectiveS);
        return add(session, limitM, effectiveS);
    }

    private boolean isClear(Plan plan) {
        return timetable.clashes(plan, nowS).stream()
                .noneMatch(clash -> fixed.contains(clash.theirs().plan()));
    }

    private boolean add(Session session, double limitM, double effectiveS) {
        Plan old = Objects.requireNonNull(session.trip.plan());
        Plan stopped = Stopping.PLANNED.before(old, limitM, effectiveS);
        if (stopped == old || !stopped.isHolding() || !isClear(stopped)) {
            return false;
        }
        boolean possible = true;
        for (Clash clash : timetable.clashes(stopped, nowS)) {
            Session other = sessions.owning(clash.theirs().plan());
            possible &= canStop(other);
            behind.merge(other, clash.theirs().passTimeS(clash.conflict().otherFromM()), Math::min);
        }
        // The two are the same until the braking, which leaves that long for the answers.
        Trajectory command = stopped.trajectory().commandOrSelf();
        double brakingS = command.arc(Math.max(0, command.size() - 2)).timeS();
        timetable.add(stopped, nowS);
        moves.add(new Move(session.trip, stopped, Math.max(effectiveS, brakingS)));
        fixed.add(old);
        fixed.add(stopped);
        return possible;
    }

    /** One that has not left is asked to stay, and will be out of the way at a later try. */
    private boolean canStop(Session session) {
        Plan plan = session.trip.plan();
        if (plan == null || !session.isSettled() || session.link == null || session.broken || session.mustStand) {
            return false;
        }
        if (plan.departureS() >= session.trip.commitS(nowS)) {
            orders.keepAtOrigin(session, StopOrder.Reason.BLOCKED, cause);
            return false;
        }
        return true;
    }
}
