package dev.interlace.cli;

import static dev.interlace.cli.SharedFolder.cars;
import static dev.interlace.cli.SharedFolder.net;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Physical vehicles on real maps. All but the first test take minutes, and need {@code -Ddynamic.towns=all}. */
@Timeout(1200)
@Tag("slow")
class DynamicScenarioTest {
    private static final String TOWN = "ingolstadt7";

    /** Autoware's default limits. */
    private static final String GENTLE = """
            <routes>
              <vType id="gentle" accel="1" decel="1">
                <param key="maxLateralAccel" value="1"/>
                <param key="maxJerk" value="1"/>
                <param key="maxSteeringRate" value="0.2"/>
              </vType>
              <trip id="gentle" type="gentle" depart="300" from="-24693977#1" to="-266565295#5"/>
            </routes>""";

    @TempDir
    Path folder;

    @BeforeEach
    void needsTheSharedFolder() {
        SharedFolder.assumePresent();
    }

    @Test
    void carsDriveATownAndAGentleOneFinishesAmongThem() throws IOException {
        Path gentle = Files.writeString(folder.resolve("gentle.rou.xml"), GENTLE);

        JsonObject summary = drive(TOWN, cars(TOWN) + "," + gentle, 1, 0.02);

        assertThat(Files.readString(tripinfo())).contains("id=\"gentle\"");
        assertThat(summary.get("mean_trip_s").getAsDouble()).isLessThan(58);
        assertThat(summary.get("worst_across_m").getAsDouble()).isBetween(0.05, 0.25);
    }

    @ParameterizedTest
    @CsvSource({"ingolstadt7, 58, 0.02", "ingolstadt21, 166, 0.05"})
    @EnabledIfSystemProperty(named = "dynamic.towns", matches = "all")
    void fiveSeedsHaveNoCollisionAndNoOrderToStop(String name, double meanTripS, double refused) throws IOException {
        for (int seed = 1; seed <= 5; seed++) {
            JsonObject summary = drive(name, cars(name), seed, refused);

            assertThat(summary.get("mean_trip_s").getAsDouble()).isLessThan(meanTripS);
            assertThat(summary.get("worst_across_m").getAsDouble()).isBetween(0.05, 0.25);
        }
    }

    @Test
    @EnabledIfSystemProperty(named = "dynamic.towns", matches = "all")
    void thePublishedDemandIsDrivenWithItsBuses() throws IOException {
        JsonObject summary = drive(TOWN, SharedFolder.file(TOWN, ".rou.xml.gz"), 1, 0.02);

        assertThat(Files.readString(tripinfo())).contains("vType=\"bus\"");
        assertThat(summary.get("worst_across_m").getAsDouble()).isBetween(0.05, 0.36);
    }

    private JsonObject drive(String name, String trips, int seed, double refusedShare) throws IOException {
        Path file = folder.resolve("summary.json");
        Outcome outcome = Outcome.of(
                "simulate",
                "--vehicle-model=dynamic",
                "--net=" + net(name),
                "--trips=" + trips,
                "--seed=" + seed,
                "--summary=" + file,
                "--tripinfo-output=" + tripinfo());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        JsonObject summary = Outcome.json(file);
        assertThat(summary.get("stop_orders").getAsInt()).isZero();
        assertThat(summary.get("unavoidable_collisions").getAsInt()).isZero();
        assertThat(summary.get("refused").getAsDouble())
                .isLessThanOrEqualTo(refusedShare * summary.get("trips").getAsInt());
        assertThat(summary.get("worst_along_m").getAsDouble()).isBetween(0.05, 0.5);
        return summary;
    }

    private Path tripinfo() {
        return folder.resolve("tripinfo.xml");
    }
}
