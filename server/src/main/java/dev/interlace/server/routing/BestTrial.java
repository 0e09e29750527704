package dev.interlace.server.routing;

import dev.interlace.server.network.Route;
import dev.interlace.server.timetable.Course;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The paper's Problem 3 for one vehicle: the best of the trials made so far. Each result cuts later trials short. */
final class BestTrial {
    /** The least that displacing others must gain over yielding to them. */
    private static final double MIN_DISPLACING_GAIN_S = 0.05;

    /** A vehicle that could gain less than this does not try to displace others. */
    private static final double WORTH_DISPLACING_S = 0.5;

    private Trial trial;
    private final RoutedTrip trip;
    private final double effectiveS;
    private final double soonestS;
    private final boolean mayDisplace;
    private final Set<Route> tried = new HashSet<>();
    private @Nullable Change best;
    private double boundS;

    /** Only changes that cost less than {@code maxCostS} count. */
    BestTrial(Trial trial, RoutedTrip trip, double effectiveS, double maxCostS, boolean mayDisplace) {
        this.trial = trial;
        this.trip = trip;
        this.effectiveS = effectiveS;
        this.soonestS = trip.soonestArrivalS(effectiveS);
        this.boundS = maxCostS;
        this.mayDisplace = mayDisplace;
    }

    @Nullable
    Change best() {
        return best;
    }

    /** The latest that the vehicle itself can arrive in a change that is better than the best so far. */
    double latestArrivalS() {
        return trip.latestArrivalS(boundS);
    }

    /** About the most that further trials could gain. */
    double atStakeS() {
        return trip.priority() * (latestArrivalS() - soonestS);
    }

    /** Goes on with a fresh allowance of effort. */
    void renew(Trial fresh) {
        trial = fresh;
    }

    /** Yielding is cheaper to try than displacing, so it goes first. */
    void consider(List<Course> courses) {
        List<Course> fresh = new ArrayList<>(courses);
        fresh.removeIf(course -> !tried.add(course.route()));
        for (Course course : fresh) {
            double handicapS = handicapS(course);
            keep(trial.yielding(trip, course, effectiveS, boundS - handicapS), handicapS);
        }
        for (Course course : fresh) {
            double handicapS = handicapS(course);
            if (mayDisplace && atStakeS() >= WORTH_DISPLACING_S) {
                keep(
                        trial.inEntryOrder(trip, course, effectiveS, boundS - handicapS - MIN_DISPLACING_GAIN_S),
                        handicapS);
            }
        }
    }

    private double handicapS(Course course) {
        return trip.wouldLeaveItsEdges(course.route()) ? Router.MIN_ROUTE_GAIN_S - Router.MIN_GAIN_S : 0;
    }

    private void keep(@Nullable Change change, double handicapS) {
        if (change != null) {
            best = change;
            boundS = change.costS() + handicapS;
        }
    }
}
