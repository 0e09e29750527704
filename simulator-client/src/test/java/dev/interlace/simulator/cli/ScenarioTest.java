package dev.interlace.simulator.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.interlace.simulator.drill.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real maps, judged by a referee that shares no code with us. Both are in a folder beside the checkout. */
@Timeout(300)
class ScenarioTest {
    private static final Path SHARED = Path.of(System.getProperty("interlace.shared", "../../shared"));

    @TempDir
    Path folder;

    @BeforeEach
    void needsTheSharedFolder() {
        boolean present = Files.isDirectory(SHARED.resolve("scenarios"));
        String message =
                "Skipped: there are no scenarios in " + SHARED.toAbsolutePath().normalize();
        if (!present) {
            // Maven counts skipped tests but does not say why.
            System.err.println(message);
        }
        assumeTrue(present, message);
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
        Process referee = new ProcessBuilder(SHARED.resolve("tools/referee").toString(), net(name), cars(name), trace())
                .redirectErrorStream(true)
                .start();
        String verdict = new String(referee.getInputStream().readAllBytes(), UTF_8);
        assertThat(referee.waitFor()).as(verdict).isZero();
    }

    private String trace() {
        return folder.resolve("fcd.xml").toString();
    }

    private static String net(String name) {
        return file(name, ".net.xml.gz");
    }

    private static String cars(String name) {
        return file(name, ".cars.rou.xml.gz");
    }

    private static String file(String name, String suffix) {
        return SHARED.resolve("scenarios").resolve(name).resolve(name + suffix).toString();
    }
}
