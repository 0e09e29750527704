package dev.interlace.simulator.events;

import dev.interlace.server.input.InputException;
import dev.interlace.server.input.InputFiles;
import dev.interlace.simulator.demand.text.BadValueException;
import dev.interlace.simulator.demand.text.Column;
import dev.interlace.simulator.demand.text.CsvFile;
import dev.interlace.simulator.demand.text.CsvRow;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table of events. One bad row spoils it all: a run without its "open" would be another experiment. */
public record EventFile(Path file) {
    private static final Column TIME = Column.numeric("time");
    private static final Column EVENT = Column.text("event", "action");
    private static final Column TARGET = Column.text("target");

    /**
     * Reads it, plain or gzipped.
     *
     * @param codePage its encoding if it is not Unicode, if the user has named one
     * @throws InputException for a bad file or row
     */
    public Events read(@Nullable Charset codePage) {
        return InputFiles.withinMemory(file, () -> {
            CsvFile table = CsvFile.open(file, codePage, List.of(TIME, EVENT, TARGET), List.of());
            List<Event> events = new ArrayList<>();
            table.forEachRow(row -> events.add(event(row)));
            if (events.isEmpty()) {
                throw new InputException(file, "has a header but no events");
            }
            events.sort(Comparator.comparingDouble(Event::timeS));
            return new Events(file, events, table.warnings());
        });
    }

    private Event event(CsvRow row) {
        try {
            row.checkWidth();
            return new Event(row.line(), row.seconds(TIME), kind(row.text(EVENT)), row.text(TARGET));
        } catch (BadValueException e) {
            throw new InputException(file, row.line(), e.getMessage());
        }
    }

    private static Event.Kind kind(String word) {
        return Arrays.stream(Event.Kind.values())
                .filter(kind -> kind.word().equalsIgnoreCase(word))
                .findAny()
                .orElseThrow(() -> new BadValueException(
                        "event", word, "is not close, open, breakdown, repair, tow, power-loss, stall or slow"));
    }
}
