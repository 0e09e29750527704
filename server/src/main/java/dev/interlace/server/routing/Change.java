package dev.interlace.server.routing;

import java.util.ArrayList;
import java.util.List;

/**
 * New plans that fit together. Each may use ground from the present plans of the moves after it, and from no others.
 * So they can always be put into effect from the last to the first.
 *
 * @param costS what they add to the total travel time
 */
public record Change(List<Move> moves, double costS) {
    /** The same, where the first move is {@link Move#rebased}. */
    Change rebased() {
        List<Move> all = new ArrayList<>(moves);
        Move first = all.get(0);
        all.set(0, new Move(first.trip(), first.plan(), first.effectiveS(), true));
        return new Change(List.copyOf(all), costS);
    }
}
