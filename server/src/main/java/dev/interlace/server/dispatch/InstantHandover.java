package dev.interlace.server.dispatch;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.Move;
import dev.interlace.server.routing.RoutedTrip;
import dev.interlace.server.routing.Router;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Puts changes into effect as if every vehicle accepted at once. It is for studies, measurements and warming up, which
 * have no vehicles to ask, and it checks nothing.
 */
public final class InstantHandover {
    private static final double COMMIT_LEAD_S = 1;

    private final Router router;
    private final Timetable timetable;

    public InstantHandover(Router router, Timetable timetable) {
        this.router = router;
        this.timetable = timetable;
    }

    /** Gives a registered trip its first plan, and then re-routes others for as long as the router has work. */
    public void join(RoutedTrip trip, double nowS) {
        adopt(router.admit(trip, nowS, nowS, true), nowS);
        while (router.hasWork()) {
            adopt(router.reroute(nowS), nowS);
        }
    }

    public void adopt(@Nullable Change change, double nowS) {
        for (Move move : change == null ? List.<Move>of() : change.moves()) {
            Optional.ofNullable(move.trip().plan()).ifPresent(timetable::release);
            timetable.book(move.plan(), nowS);
            router.follow(move.trip(), move.plan());
            move.trip().allowChanges(COMMIT_LEAD_S);
        }
    }

    /** Ends a trip if it has arrived by that instant, and says whether it has. */
    public boolean endIfArrived(RoutedTrip trip, double nowS) {
        Plan plan = requireNonNull(trip.plan());
        if (plan.arrivalS() > nowS) {
            return false;
        }
        timetable.release(plan);
        router.learn(plan);
        router.remove(trip);
        return true;
    }
}
