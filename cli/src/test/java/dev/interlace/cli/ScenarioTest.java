package dev.interlace.cli;

import static dev.interlace.cli.SharedFolder.cars;
import static dev.interlace.cli.SharedFolder.net;
import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.cli.drill.ServerProcess;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real maps, judged by a referee that shares no code with us. */
@Timeout(300)
@Tag("slow")
class ScenarioTest {
    @TempDir
    Path folder;

    @BeforeEach
    void needsTheSharedFolder() {
        SharedFolder.assumePresent();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ingolstadt1", "ingolstadt7", "osm_perth_roundabout"})
    void simulatePassesTheReferee(String name) throws Exception {
        Outcome outcome = Outcome.of("simulate", "--net", net(name), "--trips", cars(name), "--fcd-output", trace());

        assertSound(outcome, name);
    }

    @Test
    void aFleetOverTcpPassesTheReferee() throws Exception {
        String name = "ingolstadt1";
        try (ServerProcess server = new ServerProcess("--net", net(name), "--time-scale", 60)) {
            Outcome outcome =
                    Outcome.of("fleet", "--server", server.address(), "--trips", cars(name), "--fcd-output", trace());

            assertSound(outcome, name);
        }
    }

    private void assertSound(Outcome outcome, String name) throws IOException, InterruptedException {
        assertThat(outcome.status()).as(outcome.err()).isZero();
        SharedFolder.assertRefereePasses(net(name), cars(name), trace());
    }

    private String trace() {
        return folder.resolve("fcd.xml").toString();
    }
}
