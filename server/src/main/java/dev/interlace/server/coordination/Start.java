package dev.interlace.server.coordination;

import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.State;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import java.util.List;

/**
 * Where planning takes over.
 *
 * @param driven the motion until then, which cannot change
 * @param mayWait whether the vehicle is off the road or parked, and so may also start later
 */
public record Start(List<Arc> driven, State state, boolean mayWait) {

    public static Start atOrigin(Course course, double earliestS) {
        return new Start(List.of(), course.entryAt(earliestS), true);
    }

    /** Continues a plan that has departed before that instant. */
    public static Start onRoad(Plan plan, double timeS) {
        boolean parked = plan.trajectory().startsParked() && plan.trajectory().indexAt(timeS) == 0;
        return new Start(plan.trajectory().arcsBefore(timeS), plan.trajectory().stateAt(timeS), parked);
    }
}
