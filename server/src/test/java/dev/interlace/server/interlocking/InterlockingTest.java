package dev.interlace.server.interlocking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.app.PlanningCore;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Route;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.RoutingSettings;
import dev.interlace.server.timetable.Course;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.buffer.BufferParameters;

/** Cars at one crossroads, with no plans at all. */
class InterlockingTest {
    private static final List<String> ARMS = List.of("x0y1", "x1y0", "x2y1", "x1y2");

    private final Network network = new Grid(1, 1).build();
    private final PlanningCore core = PlanningCore.on(network, RoutingSettings.DEFAULT);
    private Interlocking interlocking = new Interlocking();
    private int vehicles;

    private record Car(Route route, Interlocking.Grant grant) {
        Geometry bodyAt(double positionM) {
            Point front = route.pointAt(positionM);
            Point rear = route.pointAt(positionM - Vehicle.CAR.lengthM());
            Coordinate[] axis = {new Coordinate(front.x(), front.y()), new Coordinate(rear.x(), rear.y())};
            return new GeometryFactory()
                    .createLineString(axis)
                    .buffer(Vehicle.CAR.widthM() / 2, 1, BufferParameters.CAP_FLAT);
        }
    }

    private Car car(int fromArm, int toArm, double atM) {
        List<Edge> ends = Stream.of(ARMS.get(fromArm) + "-x1y1", "x1y1-" + ARMS.get(toArm))
                .map(id -> network.edge(id).orElseThrow())
                .toList();
        Route route = core.router()
                .register(new Itinerary(Vehicle.CAR, ends, 0, 0))
                .orElseThrow()
                .goal()
                .fastest();
        Course course = new Course(core.ground(), Vehicle.CAR, route, 0);
        return new Car(route, interlocking.open(++vehicles, course.sweptPath(), atM));
    }

    @Test
    void aFollowerGetsGroundOnlyAsItsLeaderConfirmsThatItHasPassed() {
        Interlocking.Grant leader = car(0, 2, 50).grant();
        Interlocking.Grant follower = car(0, 2, 10).grant();
        leader.extendTowards(150);

        follower.extendTowards(150);
        assertThat(follower.limitM()).isBetween(43.0, 44.0);
        leader.confirm(100);
        follower.extendTowards(150);
        assertThat(follower.limitM()).isBetween(93.0, 94.0);
        leader.confirm(1000);
        follower.extendTowards(300);
        assertThat(follower.limitM()).as("nobody is believed past its limit").isBetween(143.0, 144.0);
    }

    @Test
    void aVehicleGetsNoGroundToEnterOnWhereAnotherHasIt() {
        car(0, 2, 5).grant().extendTowards(40);
        Interlocking.Grant second = car(0, 2, 5).grant();

        second.extendTowards(40);

        assertThat(second.limitM()).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void groundThatIsGivenBackGoesToCrossTraffic() {
        Interlocking.Grant first = car(0, 2, 150).grant();
        Interlocking.Grant crossing = car(1, 3, 150).grant();
        first.extendTowards(250);
        crossing.extendTowards(250);
        assertThat(crossing.limitM()).isLessThan(200);

        first.retractTo(170);
        crossing.extendTowards(250);

        assertThat(crossing.limitM()).isEqualTo(250);
    }

    /** The bodies are held against each other by another geometry than the interlocking's. */
    @Test
    void whateverIsAskedForBodiesWithinTheirGrantsNeverTouch() {
        SplittableRandom random = new SplittableRandom(1);
        int pastTheCrossing = 0;
        for (int round = 0; round < 30; round++) {
            interlocking = new Interlocking();
            List<Car> cars = new ArrayList<>();
            for (int i = 0; i < 8; i++) {
                cars.add(car(i % 4, (i + 1 + random.nextInt(3)) % 4, i < 4 ? 180 : 165));
                cars.get(i).grant().extendTowards(cars.get(i).grant().confirmedM());
            }
            for (int step = 0; step < 150; step++) {
                Interlocking.Grant grant = cars.get(random.nextInt(cars.size())).grant();
                grant.extendTowards(grant.limitM() + random.nextDouble(12));
                grant.confirm(anywhereIn(grant, random));
                assertApart(cars, random);
            }
            pastTheCrossing += (int)
                    cars.stream().filter(car -> car.grant().confirmedM() > 215).count();
        }
        assertThat(pastTheCrossing).isGreaterThan(30);
    }

    private static double anywhereIn(Interlocking.Grant grant, SplittableRandom random) {
        return grant.confirmedM() + random.nextInt(5) / 4.0 * (grant.limitM() - grant.confirmedM());
    }

    private static void assertApart(List<Car> cars, SplittableRandom random) {
        List<Geometry> bodies = cars.stream()
                .map(car -> car.bodyAt(anywhereIn(car.grant(), random)))
                .toList();
        for (int i = 0; i < bodies.size(); i++) {
            assertThat(bodies.subList(0, i)).noneMatch(bodies.get(i)::intersects);
        }
    }
}
