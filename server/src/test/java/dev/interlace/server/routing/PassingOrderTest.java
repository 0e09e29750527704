package dev.interlace.server.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.ground.Ground;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.testing.Roads;
import dev.interlace.server.timetable.Course;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PassingOrderTest {
    /** Two roads that share one lane, in opposite directions, from about x = 100 to x = 200. */
    private static final Network NARROWS = narrows();

    /** Each of two roads is half of a square with sides of 20 m, and goes on round the other half. */
    private static final Network SQUARE = square();

    private static Network narrows() {
        NetworkBuilder builder = new NetworkBuilder();
        Roads.road(builder, "east", 10, 0, 0, 300, 0);
        Roads.road(builder, "west", 10, 300, 10, 210, 10, 200, 0, 100, 0, 90, 10, 0, 10);
        return builder.build();
    }

    private static Network square() {
        NetworkBuilder builder = new NetworkBuilder();
        Roads.road(builder, "a", 10, -30, 0, 20, 0, 20, 20, 0, 20, 0, 18);
        Roads.road(builder, "b", 10, 50, 20, 0, 20, 0, 0, 20, 0, 20, 2);
        return builder.build();
    }

    private static Optional<PassingOrder> find(Network network, List<String> edgeIds, double... standsM) {
        Ground ground = new Ground(network);
        List<Course> courses = edgeIds.stream()
                .map(id -> new Course(ground, Roads.CAR, Roads.route(network, id), 0))
                .toList();
        return PassingOrder.find(courses, Arrays.copyOf(standsM, courses.size()), PassingOrder.Fit.ROOMY);
    }

    @Test
    void twoThatAreBothInTheNarrowsAreLocked() {
        assertThat(find(NARROWS, List.of("east", "west"), 120, 130)).isEmpty();
    }

    @Test
    void oneThatIsInTheNarrowsGoesFirstAndTheOtherMayDrawUpToThem() {
        PassingOrder order = find(NARROWS, List.of("east", "west"), 120, 20).orElseThrow();

        assertThat(order.furthestM(0)).isInfinite();
        assertThat(order.furthestM(1)).isBetween(90.0, 100.0);
    }

    @Test
    void aQueueKeepsItsOrder() {
        PassingOrder order = find(NARROWS, List.of("east", "east"), 20, 60).orElseThrow();

        // Less a length, a gap, and the tolerance of both.
        assertThat(order.furthestM(0)).isBetween(51.0, 52.5);
        assertThat(order.furthestM(1)).isInfinite();
    }

    @Test
    void twoThatStandOnEachOthersWayRoundALoopGetOutInSteps() {
        PassingOrder order = find(SQUARE, List.of("a", "b"), 40, 40).orElseThrow();

        assertThat(order.furthestM(0)).isBetween(60.0, 75.0);
        assertThat(order.furthestM(1)).isBetween(60.0, 75.0);
    }

    @Test
    void aLoopThatIsFullIsLocked() {
        List<String> tenCars = List.of("a", "a", "a", "a", "a", "b", "b", "b", "b", "b");

        assertThat(find(SQUARE, tenCars, 36, 44, 52, 60, 68, 36, 44, 52, 60, 68))
                .isEmpty();
    }
}
