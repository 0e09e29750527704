package dev.interlace.simulator.events;

import dev.interlace.server.input.InputException;
import dev.interlace.simulator.demand.KnownIds;
import dev.interlace.simulator.fleet.Script;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** What an {@link EventFile} holds, in order of time. The targets have yet to be checked. */
public final class Events {
    private final Path file;
    private final List<Event> events;
    private final List<String> warnings;

    Events(Path file, List<Event> events, List<String> warnings) {
        this.file = file;
        this.events = events;
        this.warnings = warnings;
    }

    /**
     * The events as a script for one run.
     *
     * @param warn hears one line for each guess about the file, and later for each event that comes to nothing
     * @throws InputException if a target is not on the map or in the demand
     */
    public Script script(KnownIds edges, KnownIds lanes, KnownIds trips, Consumer<String> warn) {
        for (Event event : events) {
            boolean ofEdge = event.kind().isOfRoad();
            KnownIds known = ofEdge ? edges : trips;
            if (!known.has(event.target()) && !(ofEdge && lanes.has(event.target()))) {
                String lack = ofEdge ? "the map has no edge or lane " : "the demand has no trip ";
                // A guess at the encoding may be the cause.
                String guesses = warnings.isEmpty() ? "" : " (" + String.join("; ", warnings) + ")";
                throw new InputException(file, event.line(), lack + known.quoteUnknown(event.target()) + guesses);
            }
        }
        Consumer<String> aboutFile = warning -> warn.accept(file + ": " + warning);
        warnings.forEach(aboutFile);
        return new EventScript(events, edges, aboutFile);
    }

    List<Event> inOrder() {
        return events;
    }
}
