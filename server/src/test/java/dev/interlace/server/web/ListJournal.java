package dev.interlace.server.web;

import dev.interlace.server.dispatch.persistence.Journal;
import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import java.util.List;
import java.util.Optional;

/** Adds each outcome to a list, and is never slow or full. */
record ListJournal(List<PlanningOutcome> stored) implements Journal {
    @Override
    public void append(PlanningOutcome outcome, List<Runnable> onceStored) {
        stored.add(outcome);
    }

    @Override
    public double delayS() {
        return 0;
    }

    @Override
    public Optional<String> shortage() {
        return Optional.empty();
    }
}
