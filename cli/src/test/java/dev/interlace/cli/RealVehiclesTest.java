package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Vehicles that do not do what their plans say, on the built-in grid's first street: 600 m at 13.9 m/s. */
class RealVehiclesTest {
    @TempDir
    Path folder;

    private Outcome outcome;

    /** Car a leaves at 0 s, and car b that much later. */
    private JsonObject play(String model, double secondS, String events, Object... flags) throws IOException {
        Path trips = Files.writeString(
                folder.resolve("trips.csv"),
                "id,depart,from,to\na,0,x1y1-x2y1,x3y1-x4y1\nb," + secondS + ",x1y1-x2y1,x3y1-x4y1\n");
        Path file = Files.writeString(folder.resolve("events.csv"), "time,event,target\n" + events.replace(';', '\n'));
        Path summary = folder.resolve("summary.json");
        Stream<Object> always = Stream.of(
                "simulate",
                "--vehicle-model",
                model,
                "--trips",
                trips,
                "--events",
                file,
                "--summary",
                summary,
                "--fcd-output",
                folder.resolve("fcd.xml"));
        outcome = Outcome.of(Stream.concat(always, Stream.of(flags)).toArray());
        return Outcome.json(summary);
    }

    private void assertNoCollision(JsonObject summary, int finished) {
        assertThat(summary.get("collisions").getAsInt()).isZero();
        assertThat(summary.get("unavoidable_collisions").getAsInt()).isZero();
        assertThat(summary.get("finished").getAsInt()).as(outcome.err()).isEqualTo(finished);
    }

    private double slowestMps(String id, double fromS, double toS) throws IOException {
        double slowestMps = Double.POSITIVE_INFINITY;
        double timeS = 0;
        for (String line : Files.readAllLines(folder.resolve("fcd.xml"))) {
            if (line.contains("<timestep")) {
                timeS = attribute(line, "time");
            } else if (line.contains("id=\"" + id + "\"") && timeS >= fromS && timeS <= toS) {
                slowestMps = Math.min(slowestMps, attribute(line, "speed"));
            }
        }
        return slowestMps;
    }

    private static double attribute(String line, String name) {
        return Double.parseDouble(line.replaceAll(".* " + name + "=\"([^\"]*)\".*", "$1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ideal", "kinematic", "dynamic"})
    void nobodyIsPlannedThroughAVehicleThatHasLostPower(String model) throws IOException {
        assertNoCollision(play(model, 70, "10,power-loss,a;200,repair,a"), 2);
        assertThat(slowestMps("a", 15, 199)).isLessThan(0.01);

        assertNoCollision(play(model, 70, "10,power-loss,a;200,tow,a"), 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ideal", "kinematic", "dynamic"})
    void underConfirmedSeparationEvenOneCloseBehindStopsForAVehicleThatLosesPower(String model) throws IOException {
        JsonObject summary = play(model, 1, "10,power-loss,a;60,repair,a", "--separation", "confirmed");

        assertNoCollision(summary, 2);
        assertThat(summary.get("limit_stops").getAsInt()).isPositive();
        assertThat(slowestMps("b", 15, 59)).isLessThan(0.01);
    }

    @Test
    void oneThatComesWithinTheSilenceHitsItUnlessTheSilenceIsShort() throws IOException {
        assertThat(play("ideal", 15, "10,power-loss,a;200,tow,a")
                        .get("unavoidable_collisions")
                        .getAsInt())
                .isOne();

        assertNoCollision(play("ideal", 15, "10,power-loss,a;200,tow,a", "--silence", 5), 1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ideal", "kinematic", "dynamic"})
    void theCarBehindOneThatStallsStopsAndStaysUntilThatReallyMoves(String model) throws IOException {
        JsonObject summary = play(model, 3, "20,stall,a;120,repair,a");

        assertNoCollision(summary, 2);
        assertThat(summary.get("mean_trip_s").getAsDouble()).isGreaterThan(130);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ideal", "kinematic", "dynamic"})
    void aVehicleThatRunsLateGetsANewPlanAndNobodyStops(String model) throws IOException {
        JsonObject summary = play(model, 3, "15,slow,a");

        assertNoCollision(summary, 2);
        assertThat(summary.get("stop_orders").getAsInt()).isZero();
        assertThat(slowestMps("a", 15, 30)).isCloseTo(0.8 * 13.89, within(0.5));
        assertThat(slowestMps("b", 15, 40)).isGreaterThan(5);
    }

    @Test
    void aRunEndsThoughAStalledVehicleGoesOnAcceptingPlans() throws IOException {
        play("ideal", 3, "20,stall,a");

        assertThat(outcome.status()).isOne();
        assertThat(outcome.err()).contains("trip a did not finish");
    }
}
