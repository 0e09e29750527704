package dev.interlace.simulator.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.simulator.demand.Demand;
import dev.interlace.simulator.demand.Refusal;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.demand.VehicleType;
import dev.interlace.simulator.embedded.EmbeddedWorld;
import dev.interlace.simulator.output.FcdOutput;
import dev.interlace.simulator.output.OutputFile;
import dev.interlace.simulator.output.RunOutput;
import dev.interlace.simulator.output.TripinfoOutput;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FleetTest implements FleetObserver {
    private static final VehicleType CAR = new VehicleType("car", "passenger", 5, 1.8, 50, 2.6, 4.5, 2.5, 1);

    private final List<String> events = new ArrayList<>();
    private final List<String> trace = new ArrayList<>();
    private CarelessServer server;
    private final World embedded = new EmbeddedWorld((loop, builder) -> {
        server = new CarelessServer(loop);
        builder.addService(server);
    });
    private World world = embedded;

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        embedded.close();
    }

    private static TripOrder trip(String id, double departS, String from) {
        return new TripOrder(id, CAR, departS, 10, from, "away", List.of());
    }

    private Summary run(FleetObserver observer, TripOrder... trips) {
        return Fleet.run(
                world,
                new Demand(List.of(trips), List.of(), List.of()),
                new Fleet.Settings("p-", 1),
                List.of(observer));
    }

    /** Puts something else in the place of one of the world's methods. */
    private void replace(String name, Function<Object[], Object> body) {
        world = (World) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {World.class},
                (proxy, method, args) ->
                        method.getName().equals(name) ? body.apply(args) : method.invoke(embedded, args));
    }

    @Test
    void measuresTripsFromWhenTheyAskedToLeave() {
        Summary summary = run(this, trip("a", 57_600, "west"), trip("b", 30_000_000, "hurried"));

        assertThat(summary.isSound()).isTrue();
        assertThat(summary.meanTripS()).isEqualTo((20.5 + 15.5) / 2);
        assertThat(summary.meanDelayS()).isEqualTo((0.5 - 4.5) / 2);
        // Half the integral of (2.4 t)^2 over 5 s is 120, for one of the two.
        assertThat(summary.meanEnergyM2ps3()).isCloseTo(60, within(1e-9));
        assertThat(summary.changes().ofRoute()).isEqualTo(1);
        assertThat(summary.changes().ofTrajectory()).isEqualTo(1);
        assertThat(summary.peakVehicles()).isEqualTo(1);
        assertThat(trace).hasSize(81 + 61).startsWith("57600.5 a -100.0", "57600.75 a -97.5");
        // This server never answers an arrival, so each vehicle joins again to tell it.
        assertThat(server.joinedIds).containsExactly("p-a", "p-a", "p-b", "p-b");
        assertThat(server.reports).isEqualTo(20 + 15);
    }

    @Test
    void countsACollidingPairOnce() {
        // The first two meet in the middle. Their rears have cleared it 0.6 s later, before the third comes.
        Summary summary = run(this, trip("w", 0, "west"), trip("s", 0, "south"), trip("late", 1, "south"));

        assertThat(events).containsExactly("s hit w at 10.5");
        assertThat(summary.collisions()).isEqualTo(1);
        assertThat(summary.isSound()).isFalse();
    }

    @Test
    void refusedTripsAreNamedAndTheRestGoOn() {
        Demand demand = new Demand(
                List.of(trip("lost", 0, "nowhere"), trip("fine", 1, "west")),
                List.of(new Refusal("odd", "bad speed")),
                List.of());

        Summary summary = Fleet.run(world, demand, new Fleet.Settings("", 1), List.of(this));

        assertThat(events).containsExactly("odd refused: bad speed", "lost refused: no such edge");
        assertThat(List.of(summary.trips(), summary.finished(), summary.refused()))
                .containsExactly(3, 1, 2);
        assertThat(summary.isSound()).isTrue();
    }

    @Test
    void endsThoughATripIsNeverAnswered() {
        Summary summary = run(this, trip("ignored", 0, "silence"));

        assertThat(events).containsExactly("ignored unfinished");
        assertThat(summary.isSound()).isFalse();
    }

    @Test
    void vehiclesOnTheRoadArriveAfterTheServerIsLost() {
        replace("loss", args -> embedded.nowS() > 5 ? Optional.of("gone") : Optional.empty());

        Summary summary = run(this, trip("driving", 0, "west"), trip("waiting", 1, "silence"), trip("due", 9, "west"));

        assertThat(events).containsExactly("waiting unfinished", "due unfinished");
        assertThat(summary.finished()).isEqualTo(1);
    }

    @Test
    void aStalledSamplerMissesNothing() {
        TripOrder[] trips = {trip("a", 0, "hurried"), trip("b", 3, "south")};
        run(this, trips);
        List<String> prompt = List.copyOf(trace);
        trace.clear();
        replace("advanceTo", args -> embedded.advanceTo((double) args[0] + 100));

        run(this, trips);

        assertThat(trace).hasSize(61 + 81).isEqualTo(prompt);
    }

    @Test
    void anExceptionInTheServerFailsTheRun() {
        assertThatIllegalStateException()
                .isThrownBy(() -> run(this, trip("a", 0, "bug")))
                .withMessageContaining("planted");
    }

    @Test
    void writesFloatingCarData() throws IOException {
        assertThat(written(FcdOutput::new, trip("é&\"", 100, "south")))
                .startsWith("""
                <?xml version="1.0" encoding="UTF-8"?>
                <fcd-export>
                  <timestep time="100.50">
                    <vehicle id="é&amp;&quot;" x="0.00" y="-100.00" angle="0.00" type="car" speed="10.00" \
                pos="0.00" lane="road_0"/>
                  </timestep>
                """)
                .endsWith("</fcd-export>\n");
    }

    @Test
    void writesTripinfo() throws IOException {
        assertThat(written(TripinfoOutput::new, trip("a", 100, "hurried"))).contains("""
                <tripinfo id="a" depart="100.50" departLane="road_0" departPos="0.00" departSpeed="10.00" \
                departDelay="0.50" arrival="115.50" arrivalLane="road_0" arrivalPos="200.00" arrivalSpeed="40.00" \
                duration="15.00" routeLength="200.00" waitingTime="0.00" waitingCount="0" stopTime="0.00" \
                timeLoss="0.00" rerouteNo="1" devices="" vType="car" speedFactor="1.00"/>
                """);
    }

    private String written(Function<OutputFile, RunOutput> kind, TripOrder trip) throws IOException {
        Path path = folder.resolve("out.xml");
        try (OutputFile file = new OutputFile(path)) {
            RunOutput output = kind.apply(file);
            output.finish(run(output, trip), Duration.ZERO);
        }
        return Files.readString(path);
    }

    @Override
    public void onStep(double timeS, List<Sample> samples) {
        samples.forEach(sample -> trace.add(timeS + " " + sample.order().id() + " " + sample.xM()));
    }

    @Override
    public void onCollision(double timeS, String tripId, String otherTripId) {
        events.add(tripId + " hit " + otherTripId + " at " + timeS);
    }

    @Override
    public void onRefused(String tripId, String cause) {
        events.add(tripId + " refused: " + cause);
    }

    @Override
    public void onUnfinished(String tripId, String cause) {
        events.add(tripId + " unfinished");
    }
}
