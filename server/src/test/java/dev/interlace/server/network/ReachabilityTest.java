package dev.interlace.server.network;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class ReachabilityTest {
    private final NetworkBuilder builder = new NetworkBuilder();

    /** Where the edges lie does not matter. */
    private void edges(String... ids) {
        for (String id : ids) {
            double x = 100.0 * id.charAt(0);
            Polyline shape = Polyline.through(List.of(new Point(x, 0), new Point(x + 50, 0)));
            builder.addEdge(id, id + "0", id + "1", List.of(Lane.open(id + "_0", shape, 3, 10)));
        }
    }

    private void turn(String from, String to, Permissions allowed) {
        builder.connect(from, 0, to, 0, List.of(), allowed);
    }

    private static List<String> roles(Network network, VehicleClass vehicleClass) {
        Reachability reachability = new Reachability(network, vehicleClass);
        return network.edges().stream()
                .map(edge -> edge + " " + reachability.of(edge))
                .toList();
    }

    @Test
    void edgesAreJudgedByTheLargestLoopOfTheirClass() {
        edges("a", "b", "c", "d", "e");
        turn("a", "b", Permissions.ALL);
        turn("b", "c", Permissions.ALL);
        turn("c", "b", Permissions.ALL);
        turn("c", "d", Permissions.ALL);
        turn("d", "b", Permissions.of(VehicleClass.BUS));
        Network network = builder.build();

        assertThat(roles(network, VehicleClass.PASSENGER))
                .containsExactly("a ORIGIN_ONLY", "b BOTH_WAYS", "c BOTH_WAYS", "d DESTINATION_ONLY", "e CUT_OFF");
        assertThat(roles(network, VehicleClass.BUS)).contains("d BOTH_WAYS");
    }

    @Test
    void withNoLoopEdgesAreJudgedByTheirNeighbours() {
        edges("a", "b", "c", "d");
        turn("a", "b", Permissions.ALL);
        turn("b", "c", Permissions.ALL);
        Network network = builder.build();

        assertThat(new Reachability(network, VehicleClass.PASSENGER).hasMainPart())
                .isFalse();
        assertThat(roles(network, VehicleClass.PASSENGER))
                .containsExactly("a ORIGIN_ONLY", "b BOTH_WAYS", "c DESTINATION_ONLY", "d CUT_OFF");
    }
}
