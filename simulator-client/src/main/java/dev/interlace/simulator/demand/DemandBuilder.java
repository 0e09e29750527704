package dev.interlace.simulator.demand;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import dev.interlace.server.input.InputException;
import dev.interlace.simulator.demand.text.BadValueException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the trips and refusals of one file, and keeps the rules that hold for every format. */
final class DemandBuilder {
    /** As many as can be read well within a 1 GB heap. */
    static final int MAX_TRIPS = 1_000_000;

    private static final int MAX_ID_LENGTH = 128;
    private static final int MAX_CAUSE_LENGTH = 300;
    private static final CharMatcher CONTROL = CharMatcher.javaIsoControl();

    private final Path file;
    private final List<TripOrder> trips = new ArrayList<>();
    private final List<Refusal> refusals = new ArrayList<>();
    private final Map<String, Long> lineOfId = new HashMap<>();
    private final Interner<String> edges = Interners.newStrongInterner();

    DemandBuilder(Path file) {
        this.file = file;
    }

    /** The id, if a vehicle can have it. */
    static String checkedId(@Nullable String id) {
        if (id == null) {
            throw new BadValueException("it has no id");
        }
        if (id.length() > MAX_ID_LENGTH || CONTROL.matchesAnyOf(id)) {
            throw new BadValueException("its id has a control character or over " + MAX_ID_LENGTH + " characters");
        }
        return id;
    }

    /** How many more trips there is room for. */
    int room() {
        return MAX_TRIPS - trips.size() - refusals.size();
    }

    /** Adds the trip, or refuses it if an earlier one has its id. */
    void add(TripOrder trip, long line) {
        checkRoom(line);
        Long earlierLine = lineOfId.putIfAbsent(trip.id(), line);
        if (earlierLine == null) {
            // Many trips name the same few edges, and one copy of each name is enough.
            trips.add(new TripOrder(
                    trip.id(),
                    trip.type(),
                    trip.departS(),
                    trip.departSpeedMps(),
                    edges.intern(trip.fromEdge()),
                    edges.intern(trip.toEdge()),
                    trip.viaEdges()));
        } else {
            refuse(trip.id(), line, "duplicate id, first used on line " + earlierLine);
        }
    }

    void refuse(@Nullable String id, long line, String cause) {
        checkRoom(line);
        String name = id == null ? "(no id)" : oneLine(id, MAX_ID_LENGTH);
        refusals.add(new Refusal(name, "line " + line + ": " + oneLine(cause, MAX_CAUSE_LENGTH)));
    }

    Demand build(List<String> warnings) {
        trips.sort(Comparator.comparingDouble(TripOrder::departS));
        return new Demand(
                trips,
                refusals,
                warnings.stream()
                        .map(text -> CONTROL.replaceFrom(file + ": " + text, ' '))
                        .toList());
    }

    private void checkRoom(long line) {
        if (room() == 0) {
            throw new InputException(file, line, "has more than " + MAX_TRIPS + " trips; split it");
        }
    }

    private static String oneLine(String text, int maxLength) {
        return Ascii.truncate(CONTROL.replaceFrom(text, ' '), maxLength, "...");
    }
}
