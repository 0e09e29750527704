package dev.interlace.server.steering;

import dev.interlace.server.network.Track;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The tracks and manoeuvres that a chassis has been found unable to drive, in a form that a search for routes can
 * follow track by track. A manoeuvre may fail after one lane and succeed after another, so the search must keep apart
 * the ways to a track that are in different states.
 */
public final class Impasses {
    /** For a vehicle that can drive every track. */
    public static final Impasses NONE = new Impasses(track -> false);

    /** How far a route has got into the manoeuvres that are known to fail: a node of their trie. */
    public static final class State {
        private final int id;
        private final Map<Track, State> next = new HashMap<>();
        private boolean cannotJoinMidsection;
        private boolean cannotEnd;

        private State(int id) {
            this.id = id;
        }

        /** 0 if the route is in no such manoeuvre. Any other is reached on one track only. */
        public int id() {
            return id;
        }

        public boolean mayEndRoute() {
            return !cannotEnd;
        }
    }

    private final Predicate<Track> hasMidsection;
    private final BitSet closed = new BitSet();
    private final State clear = new State(0);
    private final State atRouteStart = new State(0);
    private final State onMidsection = new State(0);
    private int stateCount;

    Impasses(Predicate<Track> hasMidsection) {
        this.hasMidsection = hasMidsection;
    }

    /** The state before a route's first track. */
    public State start() {
        return atRouteStart;
    }

    /** The state after tracks that the vehicle is known to be able to drive. */
    public State after(List<Track> driven) {
        State state = atRouteStart;
        for (int i = 0; i < driven.size() && stateCount > 0; i++) {
            state = Objects.requireNonNullElse(after(state, driven.get(i)), clear);
        }
        return state;
    }

    /** Null if the route cannot go on over that track. */
    public @Nullable State after(State state, Track track) {
        State next = state.next.isEmpty() ? clear : state.next.getOrDefault(track, clear);
        if (closed.get(track.index()) || next.cannotJoinMidsection) {
            return null;
        }
        return hasMidsection.test(track) ? onMidsection.next.getOrDefault(track, clear) : next;
    }

    public boolean isClosed(Track track) {
        return closed.get(track.index());
    }

    /** It only rises. */
    public int closedCount() {
        return closed.cardinality();
    }

    void close(Track track) {
        closed.set(track.index());
    }

    void add(Manoeuvre manoeuvre) {
        State state = manoeuvre.leavesMidsection() ? onMidsection : atRouteStart;
        for (Track track : manoeuvre.tracks()) {
            state = state.next.computeIfAbsent(track, key -> new State(++stateCount));
        }
        state.cannotJoinMidsection |= manoeuvre.joinsMidsection();
        state.cannotEnd |= !manoeuvre.joinsMidsection();
    }
}
