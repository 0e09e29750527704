package dev.interlace.server.routing;

import dev.interlace.server.coordination.Easing;
import dev.interlace.server.timetable.Overlay;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.TimetableView;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Eases each plan of a change with the others in place. Only the winning trial is worth that. */
final class ChangeEasing {
    private final TimetableView timetable;

    ChangeEasing(TimetableView timetable) {
        this.timetable = timetable;
    }

    Change ease(Change change, double nowS) {
        List<Move> moves = new ArrayList<>(change.moves());
        Overlay withMoves = timetable.overlay();
        Easing easing = new Easing(withMoves);
        Set<Plan> leaving = new HashSet<>();
        int last = moves.size() - 1;
        moves.subList(0, last).forEach(move -> withMoves.add(move.plan(), nowS));
        for (int i = last; i >= 0; i--) {
            Move move = moves.get(i);
            Plan eased = easing.ease(move.plan(), move.effectiveS(), leaving);
            moves.set(i, new Move(move.trip(), eased, move.effectiveS()));
            boolean inPlace = i < last && eased == move.plan();
            if (i > 0 && !inPlace) {
                withMoves.add(eased, nowS);
            }
            Optional.ofNullable(move.trip().plan()).ifPresent(leaving::add);
        }
        return new Change(List.copyOf(moves), change.costS());
    }
}
