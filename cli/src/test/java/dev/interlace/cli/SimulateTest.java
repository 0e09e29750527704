package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulateTest {
    @TempDir
    Path folder;

    @Test
    void drivesAHundredTripsOverTheGridByDefault() throws IOException {
        Outcome outcome = Outcome.of("simulate", "--summary", folder.resolve("summary.json"));

        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.status()).isZero();
        assertThat(outcome.out()).contains("100 of 100 finished");
        JsonObject summary = Outcome.json(folder.resolve("summary.json"));
        assertThat(String.join(" ", summary.keySet()))
                .isEqualTo("trips finished refused towed collisions unavoidable_collisions stop_orders limit_stops"
                        + " mean_trip_s mean_delay_s p99_delay_s mean_energy"
                        + " route_changes edge_changes trajectory_changes cubic_legs fallback_legs"
                        + " peak_vehicles worst_along_m worst_across_m reconnects join_p50_ms join_p99_ms"
                        + " ping_p99_ms wall_s");
        assertThat(summary.get("collisions").getAsInt()).isZero();
        assertThat(summary.get("reconnects").getAsInt()).isZero();
        assertThat(summary.get("peak_vehicles").getAsInt()).isGreaterThan(20);
    }

    @Test
    void theSeedDecidesEveryByte() throws IOException {
        byte[] trace = trace(7);

        assertThat(trace(7)).isEqualTo(trace);
        assertThat(trace(8)).isNotEqualTo(trace);
    }

    private byte[] trace(int seed) throws IOException {
        Path file = folder.resolve("fcd.xml.gz");
        Outcome outcome = Outcome.of("simulate", "--grid", "3x3", "--rate", 2, "--seed", seed, "--fcd-output", file);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return Files.readAllBytes(file);
    }

    @Test
    void namesTheFirstRefusalsAndCountsTheRest() throws IOException {
        StringBuilder csv = new StringBuilder("id,depart,from,to\n");
        for (int i = 0; i < 13; i++) {
            csv.append("t" + i + "," + i + ",nowhere,elsewhere\n");
        }
        Path trips = Files.writeString(folder.resolve("trips.csv"), csv);

        Outcome outcome = Outcome.of("simulate", "--trips", trips, "--summary", folder.resolve("summary.json"));

        assertThat(outcome.status()).isZero();
        assertThat(outcome.err()).hasLineCount(11).contains("trip t0 refused", "nowhere", "and 3 more refused trips");
        assertThat(Outcome.json(folder.resolve("summary.json"))
                        .get("mean_trip_s")
                        .isJsonNull())
                .isTrue();
    }
}
