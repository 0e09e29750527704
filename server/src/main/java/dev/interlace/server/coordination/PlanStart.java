package dev.interlace.server.coordination;

import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Smoothing;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Stops;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where planning takes over.
 *
 * @param driven the motion until then, which cannot change
 * @param commanded the command behind that motion, for a vehicle with a build; see {@link Smoothing}
 * @param state of the command, which for an ideal vehicle is the motion itself
 * @param mayWait whether the vehicle is off the road or parked, and so may also start later
 */
public record PlanStart(List<Arc> driven, List<Arc> commanded, State state, boolean mayWait) {
    public static PlanStart atOrigin(Course course, double earliestS) {
        return new PlanStart(List.of(), List.of(), course.entryAt(earliestS), true);
    }

    /** Since when the command has stood where it is, or else infinity. */
    double standingSinceS() {
        List<Arc> past = commanded.isEmpty() ? driven : commanded;
        double sinceS = Double.POSITIVE_INFINITY;
        for (int i = past.size() - 1; i >= 0 && past.get(i).isStandstill(); i--) {
            sinceS = past.get(i).timeS();
        }
        return sinceS;
    }

    /** The course's stops that are still to be made or finished. Null if the vehicle is too fast for the next. */
    @Nullable
    Stops stopsAhead(Course course) {
        return course.stops().isEmpty()
                ? Stops.NONE
                : course.stops().ahead(course.vehicle(), state, mayWait && !driven.isEmpty());
    }

    /** Continues a plan that has departed before that instant. Null if it cannot be changed then. */
    public static @Nullable PlanStart onRoad(Plan plan, double timeS) {
        Trajectory trajectory = plan.trajectory();
        Trajectory command = trajectory.commandAt(timeS);
        if (command == null) {
            return null;
        }
        boolean parked = trajectory.startsParked() && trajectory.indexAt(timeS) == 0;
        List<Arc> commanded = plan.route().isSteered() ? command.arcsBefore(timeS) : List.of();
        return new PlanStart(trajectory.arcsBefore(timeS), commanded, command.stateAt(timeS), parked);
    }
}
