package dev.interlace.cli;

import static dev.interlace.cli.SharedFolder.cars;
import static dev.interlace.cli.SharedFolder.net;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Kinematic vehicles, judged by a referee and a road test that share no code with us. */
@Timeout(300)
@Tag("slow")
class SteeredScenarioTest {
    @TempDir
    Path folder;

    @BeforeEach
    void needsTheSharedFolder() {
        SharedFolder.assumePresent();
    }

    @Test
    void carsAndBusesDriveAJunctionsPublishedDemand() throws Exception {
        String trips = SharedFolder.file("ingolstadt1", ".rou.xml.gz");

        Outcome outcome = simulate("--net=" + net("ingolstadt1"), "--trips=" + trips);

        // Some buses start on a single lane of 3.2 m that bends with a radius of 11 m. They would sweep 4 m.
        assertThat(outcome.err().lines().filter(line -> line.contains("refused:")))
                .hasSize(6)
                .allMatch(line -> line.contains("cannot make the bend on edge 25149219#1"));
        assertThat(Files.readString(Path.of(trace()))).contains("type=\"bus\"");
        SharedFolder.assertRefereePasses(net("ingolstadt1"), trips, trace(), "--wide-turns", "--allow-unfinished");
        SharedFolder.assertRoadTestPasses(trips, trace());
    }

    @Test
    void tripsThatNeedAUTurnAtADeadEndAreRefusedByNameAndTheRestPass() throws Exception {
        String name = "osm_perth_roundabout";

        Outcome outcome = simulate("--net=" + net(name), "--trips=" + cars(name));

        // The way back from an edge is part of the same street, whose id it has with or without a minus.
        assertThat(outcome.err().lines().filter(line -> line.contains("refused:")))
                .isNotEmpty()
                .allMatch(line -> line.matches(".*cannot make the turn from edge -?(\\d+)\\S* to edge -?\\1\\b.*"));
        SharedFolder.assertRefereePasses(net(name), cars(name), trace(), "--wide-turns", "--allow-unfinished");
        SharedFolder.assertRoadTestPasses(cars(name), trace());
    }

    @Test
    void theBuiltInGridPassesTheRoadTest() throws Exception {
        simulate("--grid=3x3", "--random-trips=40");

        // With no types, every vehicle counts as the usual car.
        SharedFolder.assertRoadTestPasses(
                Files.writeString(folder.resolve("none.xml"), "<routes/>").toString(), trace());
    }

    private Outcome simulate(String map, String demand) {
        Outcome outcome = Outcome.of("simulate", "--vehicle-model=kinematic", map, demand, "--fcd-output", trace());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome;
    }

    private String trace() {
        return folder.resolve("fcd.xml").toString();
    }
}
