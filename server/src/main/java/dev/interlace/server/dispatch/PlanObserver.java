package dev.interlace.server.dispatch;

import dev.interlace.server.timetable.Plan;

/** Is told, on the event loop, when the set of accepted plans changes. */
public interface PlanObserver {
    /** A vehicle has begun or ceased to drive the plan. */
    void changed(Plan plan);
}
