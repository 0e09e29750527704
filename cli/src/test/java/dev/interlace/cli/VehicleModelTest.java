package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.interlace.cli.drill.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Steered vehicles against the real server, on a small grid. */
@Timeout(120)
class VehicleModelTest {
    // What a dynamic car declares.
    private static final double ALONG_M = 0.74;
    private static final double ACROSS_M = 0.29;

    @TempDir
    Path folder;

    private Outcome simulate(String model, Object... flags) {
        Stream<Object> common = Stream.of(
                "simulate",
                "--grid",
                "2x2",
                "--vehicle-model",
                model,
                "--summary",
                summaryFile(),
                "--fcd-output",
                trace());
        return Outcome.of(Stream.concat(common, Stream.of(flags)).toArray());
    }

    private JsonObject soundSummary(Outcome outcome) throws IOException {
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return Outcome.json(summaryFile());
    }

    private String traceOf(String model, Object... flags) throws IOException {
        soundSummary(simulate(model, flags));
        return Files.readString(trace());
    }

    @Test
    void kinematicVehiclesAreOnTheirSetpointsAndTracedToAMillimetre() throws IOException {
        JsonObject summary = soundSummary(simulate("kinematic", "--random-trips", 5));

        assertThat(summary.get("finished").getAsInt()).isEqualTo(5);
        assertThat(summary.get("worst_along_m").getAsDouble()).isZero();
        assertThat(summary.get("worst_across_m").getAsDouble()).isZero();
        assertThat(Files.readString(trace()))
                .containsPattern("x=\"\\d+\\.\\d{3}\" y=\"\\d+\\.\\d{3}\" angle=\"\\d+\\.\\d{3}\"");
    }

    @Test
    void aWanderingVehicleUsesAllOfItsOwnTolerancesAndIsNotStopped() throws IOException {
        Path trips = file("trips.csv", """
                id,depart,from,to,class,toleranceAlong,toleranceAcross
                a,0,x0y1-x1y1,x2y2-x3y2,bus,0.8,0.3
                b,0,x3y2-x2y2,x1y1-x0y1,car,0.8,0.3
                """);

        JsonObject summary = soundSummary(simulate("kinematic", "--trips", trips, "--tracking-error"));

        assertThat(summary.get("stop_orders").getAsInt()).isZero();
        assertThat(summary.get("worst_along_m").getAsDouble()).isBetween(0.79, 0.81);
        assertThat(summary.get("worst_across_m").getAsDouble()).isBetween(0.29, 0.305);
    }

    @Test
    void theSeedDecidesEveryMillimetreOfADynamicRun() throws IOException {
        Path trips = file("trips.csv", "id,depart,from,to\na,0,x0y1-x1y1,x1y1-x1y2\n");

        assertThat(traceOf("dynamic", "--trips", trips))
                .isEqualTo(traceOf("dynamic", "--trips", trips))
                .isNotEqualTo(traceOf("dynamic", "--trips", trips, "--seed", 2));
    }

    @Test
    void allThreeModelsShareARoadAndAnImpossibleBuildIsRefusedByName() throws IOException {
        Path trips = file("trips.csv", """
                id,depart,from,to,class,vehicleModel,wheelbase
                a,0,x0y1-x1y1,x1y1-x1y2,bus,,
                b,0,x0y1-x1y1,x1y1-x1y2,car,ideal,
                c,0,x1y0-x1y1,x1y1-x1y2,truck,kinematic,
                d,0,x2y1-x1y1,x1y1-x1y2,delivery,,
                long,0,x0y1-x1y1,x1y1-x1y2,car,,6
                """);

        Outcome outcome = simulate("dynamic", "--trips", trips);

        assertThat(soundSummary(outcome).get("finished").getAsInt()).isEqualTo(4);
        assertThat(outcome.err()).contains("trip long refused").contains("wheelbase_m");
    }

    @Test
    void dynamicVehiclesKeepTheirTolerancesThroughBreakdownsAndBadLinksAndClocks() throws IOException {
        // Each follows the one before it, and so is ordered to stop for it.
        Path trips = file("trips.csv", """
                id,depart,from,to,departSpeed
                a,0,x0y1-x1y1,x2y1-x2y2,max
                b,3,x0y1-x1y1,x2y1-x2y2,max
                c,6,x0y1-x1y1,x2y1-x2y2,max
                """);
        Path events = file("events.csv", "time,event,target\n12,breakdown,a\n30,repair,a\n35,tow,b\n");

        JsonObject summary = soundSummary(simulate(
                "dynamic",
                "--trips",
                trips,
                "--events",
                events,
                "--latency-ms",
                200,
                "--drop-rate",
                0.02,
                "--clock-skew-ms",
                500));

        assertThat(summary.get("towed").getAsInt()).isEqualTo(1);
        assertThat(summary.get("stop_orders").getAsInt()).isPositive();
        assertTracksAsACarPromises(summary);
    }

    @Test
    void dynamicVehiclesDriveOverTcpOnAFastClock() throws Exception {
        try (ServerProcess server = new ServerProcess("--grid", "2x2", "--time-scale", 30)) {
            JsonObject summary = soundSummary(Outcome.of(
                    "fleet",
                    "--server",
                    server.address(),
                    "--vehicle-model",
                    "dynamic",
                    "--random-trips",
                    10,
                    "--summary",
                    summaryFile()));

            assertThat(summary.get("finished").getAsInt()).isEqualTo(10);
            assertThat(summary.get("stop_orders").getAsInt()).isZero();
            assertTracksAsACarPromises(summary);
        }
    }

    @Test
    void anUnknownModelIsBadInput() {
        Outcome outcome = simulate("real");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).contains("\"real\" is not ideal, kinematic or dynamic");
    }

    private static void assertTracksAsACarPromises(JsonObject summary) {
        assertThat(summary.get("worst_along_m").getAsDouble()).isBetween(0.02, ALONG_M);
        assertThat(summary.get("worst_across_m").getAsDouble()).isBetween(0.02, ACROSS_M);
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    private Path summaryFile() {
        return folder.resolve("summary.json");
    }

    private Path trace() {
        return folder.resolve("fcd.xml");
    }
}
