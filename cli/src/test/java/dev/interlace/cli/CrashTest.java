package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.interlace.cli.drill.Admin;
import dev.interlace.cli.drill.Drill;
import dev.interlace.cli.drill.ServerProcess;
import dev.interlace.cli.drill.Strikes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real processes die under a real fleet. {@code bin/benchmark crashes failover} does more of it, on a real map. */
@Timeout(240)
@Tag("slow")
class CrashTest {
    private static final Object[] SERVER = {"--grid", "2x2", "--time-scale", 8};
    private static final String EDGE = "x0y1-x1y1";
    private static final int TRIPS = 90;

    @TempDir
    Path folder;

    private CompletableFuture<Outcome> fleet(List<String> addresses, int timeoutS) {
        return CompletableFuture.supplyAsync(
                () -> Outcome.of(
                        "fleet",
                        "--server=" + String.join(",", addresses),
                        "--server-timeout=" + timeoutS,
                        "--random-trips=" + TRIPS,
                        "--rate=1",
                        "--summary=" + folder.resolve("summary.json")),
                task -> new Thread(task).start());
    }

    private JsonObject summary() throws IOException {
        return Outcome.json(folder.resolve("summary.json"));
    }

    private void assertAllFinishOnce(Outcome outcome, Drill drill) throws IOException {
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(summary().get("finished").getAsInt()).isEqualTo(TRIPS);
        assertThat(summary().get("reconnects").getAsInt()).isGreaterThan(10);
        assertThat(drill.admittedTwice()).isEmpty();
    }

    @Test
    void everyTripFinishesThroughTwoKills() throws Exception {
        try (Drill drill = new Drill(1, SERVER)) {
            CompletableFuture<Outcome> run = fleet(drill.addresses(), 90);
            for (int trips : new int[] {15, 30}) {
                ServerProcess server = drill.awaitLeaderWith(trips);
                server.kill();
                server.start();
            }

            assertAllFinishOnce(run.join(), drill);
        }
    }

    @Test
    void thoseOnTheRoadArriveIfTheServerNeverComesBack() throws Exception {
        try (Drill drill = new Drill(1, SERVER)) {
            CompletableFuture<Outcome> run = fleet(drill.addresses(), 2);

            drill.awaitLeaderWith(20).kill();

            assertThat(run.join().status()).isEqualTo(1);
            assertThat(run.join().err()).contains("out of reach").doesNotContain("standing on the road");
            assertThat(summary().get("finished").getAsInt()).isBetween(19, TRIPS - 1);
            assertThat(summary().get("collisions").getAsInt()).isZero();
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLoneServerThatIsPausedKeepsItsPlanner() throws Exception {
        try (ServerProcess server = new ServerProcess(SERVER)) {
            server.signal("STOP");
            Thread.sleep(3000);
            server.signal("CONT");
            Thread.sleep(1000);

            assertThat(new Admin(List.of(server.address()))
                            .run("status")
                            .get("trips")
                            .getAsInt())
                    .isZero();
            assertThat(server.log())
                    .filteredOn(line -> line.contains("planning"))
                    .hasSize(1);
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aGroupLosesNothingToOneStrikeOfEachKind() throws Exception {
        try (Strikes strikes = new Strikes(1, EDGE, "--grid=2x2", "--time-scale=3")) {
            CompletableFuture<Outcome> run = fleet(strikes.addresses(), 90);
            for (int i = 0; i < Strikes.Kind.values().length; i++) {
                strikes.strike();
            }

            assertThat(run.join().status()).as(run.join().err()).isZero();
            assertThat(summary().get("finished").getAsInt()).isEqualTo(TRIPS);
            assertThat(strikes.checkVersions()).isGreaterThan(TRIPS);
        }
    }
}
