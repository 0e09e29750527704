package dev.interlace.server.dispatch.handover;

import com.google.common.collect.Lists;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.Move;
import dev.interlace.server.timetable.Clash;
import dev.interlace.server.timetable.Overlay;
import dev.interlace.server.timetable.Passage;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.PlanCheck;
import dev.interlace.server.timetable.TimetableView;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The last check of a change before it is booked. It trusts nothing that the planner worked out, and books nothing. */
final class ChangeCheck {
    /**
     * A move that is safe once some others have been accepted.
     *
     * @param awaited the trips whose present plans it clashes with
     */
    record Checked(ActiveTrip trip, Move move, Set<ActiveTrip> awaited) {}

    private ChangeCheck() {}

    /**
     * The moves from the last back, so that each awaits only earlier ones in the list, and never in a circle.
     *
     * @param plannedS when planning began
     * @throws IllegalStateException if the change is unsafe
     */
    static List<Checked> check(Change change, ActiveTrips trips, TimetableView timetable, double plannedS) {
        List<Checked> checked = new ArrayList<>();
        Set<Plan> leaving = new HashSet<>();
        Overlay withChecked = timetable.overlay();
        for (Move move : Lists.reverse(change.moves())) {
            ActiveTrip trip = trips.owning(move.plan());
            require(
                    trip.live().isCertain()
                            && checked.stream().noneMatch(other -> other.trip().equals(trip)),
                    "another change is in flight");
            checkAlone(move, trip.plan());
            checked.add(new Checked(trip, move, awaited(withChecked.clashes(move.plan(), plannedS), leaving, trips)));
            if (checked.size() < change.moves().size()) {
                withChecked.add(move.plan(), plannedS);
                Optional.ofNullable(trip.plan()).ifPresent(leaving::add);
            }
        }
        return checked;
    }

    private static void checkAlone(Move move, @Nullable Plan old) {
        Plan plan = move.plan();
        PlanCheck.fault(plan, move.effectiveS()).ifPresent(fault -> require(false, fault));
        if (move.rebased()) {
            require(old != null && old.route().equals(plan.route()), "it is rebased onto another route");
            return;
        }
        require(
                old == null
                        ? move.effectiveS() <= plan.departureS()
                        : PlanCheck.agreeUntil(old, plan, move.effectiveS()),
                "it takes effect too early");
    }

    private static Set<ActiveTrip> awaited(List<Clash> clashes, Set<Plan> leaving, ActiveTrips trips) {
        Set<ActiveTrip> awaited = new LinkedHashSet<>();
        for (Clash clash : clashes) {
            Passage mine = clash.mine();
            if (!leaving.contains(clash.theirs().plan())) {
                throw unsafe("it clashes with a plan that stays, on "
                        + mine.plan().route().track(mine.track()));
            }
            awaited.add(trips.owning(clash.theirs().plan()));
        }
        return awaited;
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw unsafe(fault);
        }
    }

    private static IllegalStateException unsafe(String fault) {
        return new IllegalStateException("unsafe plan: " + fault);
    }
}
