package dev.interlace.server.routing;

import dev.interlace.server.coordination.Easing;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Eases each plan of a change with the others in place. Only the winning trial is worth that. */
final class Easer {
    private final Timetable timetable;
    private final Easing easing;

    Easer(Timetable timetable) {
        this.timetable = timetable;
        this.easing = new Easing(timetable);
    }

    Change ease(Change change, double nowS) {
        List<Move> moves = new ArrayList<>(change.moves());
        Set<Plan> leaving = new HashSet<>();
        List<Plan> booked = new ArrayList<>();
        try {
            for (Move move : moves.subList(0, moves.size() - 1)) {
                timetable.book(move.plan(), nowS);
                booked.add(move.plan());
            }
            for (int i = moves.size() - 1; i >= 0; i--) {
                Move move = moves.get(i);
                Plan eased = easing.ease(move.plan(), move.effectiveS(), leaving);
                moves.set(i, new Move(move.trip(), eased, move.effectiveS()));
                if (i > 0 && !booked.contains(eased)) {
                    timetable.book(eased, nowS);
                    booked.add(eased);
                }
                Optional.ofNullable(move.trip().plan()).ifPresent(leaving::add);
            }
        } finally {
            booked.forEach(timetable::release);
        }
        return new Change(List.copyOf(moves), change.costS());
    }
}
