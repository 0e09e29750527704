package dev.interlace.simulator.fleet;

import dev.interlace.sdk.Plan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one trip was sent. Written on the scheduler, and read elsewhere only after the trip's end. */
final class TripLog {
    private final List<String> problems = new ArrayList<>();
    private @Nullable Plan previous;
    private int routeChanges;
    private int edgeChanges;
    private int trajectoryChanges;

    boolean hasHadPlan() {
        return previous != null;
    }

    /** False for a plan that only a halt has changed, and for a reminder. */
    boolean isNew(Plan plan) {
        return previous == null || plan.version() != previous.version();
    }

    void noteRoute(Plan plan) {
        if (previous != null && hasLeft() && isNew(plan)) {
            routeChanges++;
            edgeChanges += previous.edgeIds().equals(plan.edgeIds()) ? 0 : 1;
        }
    }

    void notePlan(Plan plan) {
        trajectoryChanges += hasLeft() && isNew(plan) ? 1 : 0;
        previous = plan;
    }

    void noteProblem(String detail) {
        problems.add(detail);
    }

    PlanChanges changes() {
        return new PlanChanges(trajectoryChanges, routeChanges, edgeChanges);
    }

    List<String> problems() {
        return problems;
    }

    private boolean hasLeft() {
        return previous != null && previous.clock().nowS() >= previous.departureTimeS();
    }
}
