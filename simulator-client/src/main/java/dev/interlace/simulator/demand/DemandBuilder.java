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

/** Gathers the trips and refusals of one file after another, and keeps the rules that hold for every format. */
final class DemandBuilder {
    /** As many as can be read well within a 1 GB heap. */
    static final int MAX_TRIPS = 1_000_000;

    private static final int MAX_ID_LENGTH = 128;
    private static final int MAX_CAUSE_LENGTH = 300;
    private static final CharMatcher CONTROL = CharMatcher.javaIsoControl();

    private record Place(Path file, long line) {}

    private final boolean namesFiles;
    private final List<String> warnings = new ArrayList<>();
    private final List<TripOrder> trips = new ArrayList<>();
    private final List<Refusal> refusals = new ArrayList<>();
    private final Map<String, Place> placeOfId = new HashMap<>();
    private final Interner<String> edges = Interners.newStrongInterner();
    private Path file = Path.of("");

    /** With several files, a line's number alone would not say where a fault is. */
    DemandBuilder(boolean namesFiles) {
        this.namesFiles = namesFiles;
    }

    /** Says which file the trips, refusals and warnings from now on are in. */
    void turnTo(Path next) {
        file = next;
    }

    /** Such as "line 3", for a message. */
    String place(Path inFile, long line) {
        return "line " + line + (namesFiles ? " of " + inFile : "");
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
        Place earlier = placeOfId.putIfAbsent(trip.id(), new Place(file, line));
        if (earlier == null) {
            // Many trips name the same few edges, and one copy of each name is enough.
            trips.add(new TripOrder(
                    trip.id(),
                    trip.type(),
                    trip.departS(),
                    trip.departSpeedMps(),
                    edges.intern(trip.fromEdge()),
                    edges.intern(trip.toEdge()),
                    trip.viaEdges(),
                    trip.places()));
        } else {
            refuse(trip.id(), line, "duplicate id, first used on " + place(earlier.file(), earlier.line()));
        }
    }

    void refuse(@Nullable String id, long line, String cause) {
        checkRoom(line);
        String name = id == null ? "(no id)" : oneLine(id, MAX_ID_LENGTH);
        refusals.add(new Refusal(name, place(file, line) + ": " + oneLine(cause, MAX_CAUSE_LENGTH)));
    }

    void warn(List<String> lines) {
        lines.forEach(text -> warnings.add(CONTROL.replaceFrom(file + ": " + text, ' ')));
    }

    Demand build() {
        trips.sort(Comparator.comparingDouble(TripOrder::departS));
        return new Demand(trips, refusals, warnings);
    }

    private void checkRoom(long line) {
        if (room() == 0) {
            throw new InputException(file, line, "takes the run past its limit of " + MAX_TRIPS + " trips");
        }
    }

    private static String oneLine(String text, int maxLength) {
        return Ascii.truncate(CONTROL.replaceFrom(text, ' '), maxLength, "...");
    }
}
