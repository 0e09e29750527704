package dev.interlace.simulator.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.app.PlannerServices;
import dev.interlace.server.app.PlanningOptions;
import dev.interlace.simulator.demand.EndlessDemand;
import dev.interlace.simulator.demand.VehicleModel;
import dev.interlace.simulator.embedded.EmbeddedWorld;
import dev.interlace.v1.GetStatusResponse;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class EndlessFleetTest {
    private static final int VEHICLES = 20;

    @Test
    void itKeepsItsNumberUpAndMendsEveryMishap() {
        PlanningOptions grid = CommandLine.populateCommand(new PlanningOptions(), "--grid=2x2");
        List<GetStatusResponse> statuses = new ArrayList<>();
        try (World world = new EmbeddedWorld(
                (loop, server) -> PlannerServices.create(grid, loop, 1).addTo(server))) {
            EndlessDemand demand = new EndlessDemand(world.edges(), 1, VehicleModel.IDEAL);
            for (int timeS = 60; timeS < 300; timeS++) {
                world.after(timeS, () -> world.operator().status(statuses::add));
            }

            new EndlessFleet(world, demand, VEHICLES, 1).runUntil(() -> world.nowS() > 301);

            assertThat(Integer.parseInt(demand.next(0).id().substring(1))).isGreaterThan(3 * VEHICLES);
        }
        assertThat(statuses).hasSize(240).allMatch(status -> status.getTrips() <= VEHICLES);
        List<GetStatusResponse> lastMinute = statuses.subList(180, 240);
        assertThat(lastMinute).anyMatch(status -> status.getTrips() == VEHICLES);
        assertThat(lastMinute).extracting(GetStatusResponse::getClosedEdges).containsOnly(0, 1);
        assertThat(lastMinute)
                .extracting(status -> status.getStoppedTrips() > 0)
                .containsOnly(true, false);
    }
}
