package dev.interlace.server.dispatch;

import dev.interlace.server.timetable.Plan;

/** Is told, on the event loop, when the set of accepted plans changes. */
public interface PlanObserver {
    /** The plan has been accepted, or has been replaced or cancelled before its end. */
    void changed(Plan plan);
}
