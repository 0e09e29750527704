package dev.interlace.study.method;

import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.timetable.Course;
import java.util.List;
import java.util.stream.Stream;

/** Trips on a grid, by the ids of their first and last edges. */
record Trips(Network network) {
    static final double LIMIT_MPS = Grid.SPEED_LIMIT_MPS;

    PredictedTrip journey(double departureS, String from, String to) {
        List<Edge> stops =
                Stream.of(from, to).map(id -> network.edge(id).orElseThrow()).toList();
        return new GridRoutes(network).atOrigin(new Itinerary(Vehicle.CAR, stops, departureS, LIMIT_MPS));
    }

    /** At the speed limit throughout, whoever is in the way. */
    DrivenTrip heedless(double departureS, String from, String to) {
        Course course = journey(departureS, from, to).course();
        return new DrivenTrip(course.route(), course.profile().trajectoryFrom(course.entryAt(departureS)));
    }
}
