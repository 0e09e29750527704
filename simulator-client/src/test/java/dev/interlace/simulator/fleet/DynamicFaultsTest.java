package dev.interlace.simulator.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.app.PlannerServices;
import dev.interlace.server.app.PlanningOptions;
import dev.interlace.simulator.demand.Demand;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.demand.VehicleModel;
import dev.interlace.simulator.demand.VehicleType;
import dev.interlace.simulator.embedded.EmbeddedWorld;
import dev.interlace.simulator.faults.Faults;
import dev.interlace.simulator.faults.LinkFaults;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** One dynamic car against the real server, with what only a script can do to it. */
class DynamicFaultsTest implements FleetObserver {
    private static final VehicleType CAR =
            new VehicleType("car", "passenger", 5, 1.8, 50, 2.6, 4.5, 2.5, 1).with(VehicleModel.DYNAMIC);
    private static final Faults SLOW_LINK =
            new Faults(new LinkFaults(0, 0.2, 0, 0, 0, Double.POSITIVE_INFINITY), 0.5, false);

    private final List<Sample> trace = new ArrayList<>();
    private final List<String> story = new ArrayList<>();
    private final List<FinishedTrip> finished = new ArrayList<>();

    @Override
    public void onStep(double timeS, List<Sample> samples) {
        trace.addAll(samples);
    }

    @Override
    public void onFinished(FinishedTrip trip) {
        finished.add(trip);
    }

    /** The fault comes after 6 s, on the straight and at full speed. */
    private Summary drive(Faults faults, Consumer<SyntheticVehicle> fault) {
        Script script = new Script() {
            @Override
            public void start(ScriptTarget stage) {
                stage.at(6, () -> fault.accept(stage.vehicle("a").orElseThrow()));
            }

            @Override
            public double endS() {
                return 6;
            }
        };
        TripOrder trip = new TripOrder("a", CAR, 0, 50, "x0y1-x1y1", "x1y1-x1y2", List.of());
        try (World world = new EmbeddedWorld((loop, server) ->
                PlannerServices.create(new PlanningOptions(), loop, 1).addTo(server))) {
            return Fleet.run(
                    world,
                    new Demand(List.of(trip), List.of(), List.of()),
                    new Fleet.Settings("", 1, faults, script, (subject, what) -> story.add(what.get())),
                    List.of(this));
        }
    }

    @Test
    void aLagIsCaughtAndTheVehicleGetsANewPlan() {
        Summary summary = drive(Faults.NONE, vehicle -> vehicle.malfunctions().lag(1.5));

        assertThat(story)
                .filteredOn(line -> line.startsWith("is ordered to stop"))
                .singleElement()
                .asString()
                .contains("OFF_PLAN");
        assertThat(summary.finished()).isEqualTo(1);
        assertThat(summary.worstAlongM()).isLessThan(1.5);
    }

    @Test
    void theBodyKeepsItsToleranceThroughAReboot() {
        Summary summary = drive(SLOW_LINK, vehicle -> vehicle.malfunctions().reboot());

        assertThat(story).contains("reboots");
        assertThat(summary.finished()).isEqualTo(1);
        assertThat(summary.stopOrders()).isZero();
        assertThat(summary.worstAlongM()).isLessThan(0.74);
    }

    @Test
    void theBodyDoesNotBrakeBeforeItHearsOfAStopAndSoOverrunsItsSetpoint() {
        Summary summary = drive(Faults.NONE, vehicle -> vehicle.malfunctions().tow());

        assertThat(summary.towed()).isEqualTo(1);
        assertThat(trace.stream()
                        .mapToDouble(sample -> sample.error().aheadM())
                        .max()
                        .orElseThrow())
                .isBetween(0.1, 0.74);
        assertThat(trace.get(trace.size() - 1).speedMps()).isLessThan(1e-6);
    }

    @Test
    void theEndsOfATripAreThoseOfTheBody() {
        drive(Faults.NONE, vehicle -> {});

        FinishedTrip trip = finished.get(0);
        assertThat(Math.abs(trip.last().positionM() - trip.plan().pathLengthM()))
                .isBetween(1e-4, 0.2);
    }
}
