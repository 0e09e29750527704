package dev.interlace.server.steering;

import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The tracks, and the sequences of tracks, that a chassis has been found unable to drive, in a form that a search for
 * routes can follow track by track. A turn may fail after one lane and succeed after another, so the search must keep
 * apart the ways to a track that are in different states.
 */
public final class UndrivableTracks {
    /** For a vehicle that can drive every track. */
    public static final UndrivableTracks NONE = new UndrivableTracks();

    /** The longest end of a route that begins some failed sequence: a node of their trie. */
    public static final class State {
        private final int id;
        private final List<Track> tracks;
        private final Map<Track, State> next = new HashMap<>();
        private boolean fails;
        private boolean failsAsEnd;

        private State(int id, List<Track> tracks) {
            this.id = id;
            this.tracks = tracks;
        }

        /** 0 if the route is in no such sequence. Any other is reached on one track only. */
        public int id() {
            return id;
        }
    }

    private final BitSet closed = new BitSet();
    private final State anywhere = new State(0, List.of());
    private final State atRouteStart = new State(0, List.of());
    private int stateCount;

    UndrivableTracks() {}

    /** The state before a route's first track. */
    public State start() {
        return atRouteStart;
    }

    /** The state after tracks that the vehicle is known to be able to drive. */
    public State after(List<Track> driven) {
        State state = atRouteStart;
        for (int i = 0; i < driven.size() && stateCount > 0; i++) {
            state = Objects.requireNonNullElse(after(state, driven.get(i)), anywhere);
        }
        return state;
    }

    /** Null if the route cannot go on over that track. */
    public @Nullable State after(State state, Track track) {
        if (isClosed(track)) {
            return null;
        }
        if (stateCount == 0) {
            return anywhere;
        }
        State longest = anywhere;
        for (State end : endsOf(state)) {
            State next = end.next.getOrDefault(track, anywhere);
            if (next.fails) {
                return null;
            }
            longest = longest == anywhere ? next : longest;
        }
        return longest;
    }

    public boolean mayEnd(State state) {
        return endsOf(state).stream().noneMatch(end -> end.failsAsEnd);
    }

    /** The nodes that a route in that state is at, the longest first. */
    private List<State> endsOf(State state) {
        if (state == anywhere) {
            return List.of(anywhere);
        }
        List<State> ends = new ArrayList<>(List.of(state));
        for (int first = 0; first <= state.tracks.size(); first++) {
            State end = anywhere;
            for (int i = first; i < state.tracks.size() && end != null; i++) {
                end = end.next.get(state.tracks.get(i));
            }
            if (end != null && end != state) {
                ends.add(end);
            }
        }
        return ends;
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

    /** The tracks cannot be driven in a row, though perhaps only as the first or the last of a route. */
    void add(List<Track> tracks, boolean asStart, boolean asEnd) {
        State state = asStart ? atRouteStart : anywhere;
        for (int i = 0; i < tracks.size(); i++) {
            List<Track> soFar = tracks.subList(0, i + 1);
            state = state.next.computeIfAbsent(tracks.get(i), key -> new State(++stateCount, soFar));
        }
        state.fails |= !asEnd;
        state.failsAsEnd |= asEnd;
    }
}
