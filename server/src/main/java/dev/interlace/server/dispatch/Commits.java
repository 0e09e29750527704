package dev.interlace.server.dispatch;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Holds back everything that the server says until the state that it comes from is in the journal. So whatever a
 * vehicle has heard, the next server knows. What vehicles have said since may be lost, and the protocol has them repeat
 * it. Use it on the event loop only.
 */
public final class Commits {
    private final Sessions sessions;
    private final @Nullable Journal journal;

    /** Vehicle ids, as a new trip may take the place of one that has ended. */
    private final Set<String> touched = new LinkedHashSet<>();

    private List<Runnable> held = new ArrayList<>();
    private boolean flushQueued;

    /** With no journal, nothing is kept and nothing waits. */
    Commits(Sessions sessions, @Nullable Journal journal) {
        this.sessions = sessions;
        this.journal = journal;
    }

    /** Runs the task, on any thread, once all that has happened so far and in this task of the loop is stored. */
    public void then(Runnable task) {
        if (journal == null || sessions.faults.contains(PlantedFault.SEND_BEFORE_COMMIT)) {
            task.run();
        } else {
            held.add(task);
            flushSoon();
        }
    }

    /** The session may change in this task. It costs little if it does not. */
    void touch(Session session) {
        if (journal != null) {
            touched.add(session.vehicleId);
            flushSoon();
        }
    }

    double delayS() {
        return journal == null ? 0 : journal.delayS();
    }

    Optional<String> shortage() {
        return journal == null ? Optional.empty() : journal.shortage();
    }

    private void flushSoon() {
        if (!flushQueued) {
            flushQueued = true;
            sessions.loop.execute(() -> {
                flushQueued = false;
                flush();
            });
        }
    }

    /** Only at the end of a task, when the state is whole. */
    void flush() {
        if (journal == null) {
            return;
        }
        List<SavedTrip> changed = new ArrayList<>();
        List<String> ended = new ArrayList<>();
        for (String vehicleId : touched) {
            Session session = sessions.withId(vehicleId);
            if (session == null) {
                ended.add(vehicleId);
                continue;
            }
            SavedTrip saved = Saving.save(session);
            if (!saved.equals(session.saved)) {
                changed.add(saved);
            }
        }
        // With nothing to store, a commit still proves that this server is the one that may speak.
        if (!changed.isEmpty() || !ended.isEmpty() || !held.isEmpty()) {
            journal.append(
                    new Outcome(
                            changed,
                            ended,
                            List.copyOf(sessions.router.closures().edges()),
                            sessions.lastVersion),
                    held);
            held = new ArrayList<>();
        }
        // Only now, so that after a failure above the next flush does not let the held tasks go without their state.
        changed.forEach(saved -> Objects.requireNonNull(sessions.withId(saved.vehicleId())).saved = saved);
        touched.clear();
    }
}
