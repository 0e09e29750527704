package dev.interlace.server.dispatch.admission;

import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.network.Edge;
import dev.interlace.server.routing.DiversionPlanner;
import dev.interlace.server.timetable.Course;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes a vehicle's request for another destination. Planning then finds it a plan that goes there. */
public final class Redirects {
    private final DiversionPlanner diversions;
    private final EventLoop loop;

    public Redirects(DiversionPlanner diversions, EventLoop loop) {
        this.diversions = diversions;
        this.loop = loop;
    }

    /** With no destination, the trip is abandoned. */
    public void onRedirect(ActiveTrip trip, long number, @Nullable Edge destination) {
        if (number <= trip.history().redirectNumber()) {
            return;
        }
        trip.countRedirect(number);
        Course course = diversions.courseTo(
                trip.routed(), destination, loop.nowS() + trip.timing().noticeS());
        if (course == null) {
            trip.send(link -> link.problem("no lanes lead from where the vehicle is to edge " + destination));
            return;
        }
        Optional<String> excess = TripLimits.excessOfRoute(
                course.route().size(), course.freeFlow().endS());
        if (destination != null && excess.isPresent()) {
            trip.send(link -> link.problem("Redirect is ignored: " + excess.get()));
        } else {
            trip.redirect(course, destination == null);
        }
    }
}
