package dev.interlace.simulator.events;

import dev.interlace.server.input.InputException;
import dev.interlace.simulator.demand.Demand;
import dev.interlace.simulator.demand.Refusal;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.demand.text.BadValueException;
import dev.interlace.simulator.demand.text.Column;
import dev.interlace.simulator.demand.text.CsvFile;
import dev.interlace.simulator.demand.text.CsvRow;
import dev.interlace.simulator.fleet.Script;
import dev.interlace.v1.Edge;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table of events. One bad row spoils it all: a run without its "open" would be another experiment. */
public final class EventFile {
    private static final Column TIME = Column.numeric("time", "time s");
    private static final Column EVENT = Column.text("event", "action");
    private static final Column TARGET = Column.text("target");

    private final Path file;
    private final List<Event> events = new ArrayList<>();
    private final List<String> warnings;

    /** @throws InputException for a bad file or row */
    public EventFile(Path file) {
        this.file = file;
        CsvFile table = CsvFile.open(file, List.of(TIME, EVENT, TARGET), List.of());
        table.forEachRow(this::take);
        if (events.isEmpty()) {
            throw new InputException(file, "has a header but no events");
        }
        events.sort(Comparator.comparingDouble(Event::timeS));
        warnings = table.warnings();
    }

    /**
     * The events as a script for one run.
     *
     * @param warn hears one line for each guess about the file, and later for each event that comes to nothing
     * @throws InputException if a target is not on the map or in the demand
     */
    public Script script(List<Edge> edges, Demand demand, Consumer<String> warn) {
        Set<String> edgeIds = edges.stream().map(Edge::getId).collect(Collectors.toSet());
        Set<String> tripIds = Stream.concat(
                        demand.trips().stream().map(TripOrder::id),
                        demand.refusals().stream().map(Refusal::tripId))
                .collect(Collectors.toSet());
        for (Event event : events) {
            boolean ofEdge = event.kind().isOfEdge();
            if (!(ofEdge ? edgeIds : tripIds).contains(event.target())) {
                String lack = ofEdge ? "the map has no edge" : "the demand has no trip";
                throw new InputException(file, event.line(), lack + " \"" + event.target() + "\"");
            }
        }
        Consumer<String> aboutFile = warning -> warn.accept(file + ": " + warning);
        warnings.forEach(aboutFile);
        return new EventScript(events, aboutFile);
    }

    private void take(CsvRow row) {
        try {
            row.checkWidth();
            events.add(new Event(row.line(), row.seconds(TIME), kind(row.text(EVENT)), row.text(TARGET)));
        } catch (BadValueException e) {
            throw new InputException(file, row.line(), e.getMessage());
        }
    }

    private static Event.Kind kind(String word) {
        return Arrays.stream(Event.Kind.values())
                .filter(kind -> kind.word().equalsIgnoreCase(word))
                .findAny()
                .orElseThrow(
                        () -> new BadValueException("event", word, "is not close, open, breakdown, repair or tow"));
    }
}
