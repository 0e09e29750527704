package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.interlace.cli.drill.ServerProcess;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.Reader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class DemoTest {
    @Test
    void itShowsTrafficUntilSigtermAndLeavesNothing(@TempDir Path temporary) throws Exception {
        List<String> command = ServerProcess.interlace("demo", "--grid", "2x2", "--duration", 100);
        command.add(1, "-Djava.io.tmpdir=" + temporary);
        Process demo = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (BufferedReader out = demo.inputReader()) {
            assertThat(out.readLine()).startsWith("listening on 127.0.0.1:");
            String url = out.readLine().replace("live map on ", "");
            assertThat(url).matches("http://127\\.0\\.0\\.1:\\d+/");
            while (traffic(url).get("onRoad").getAsInt() < 2) {
                Thread.sleep(100);
            }
            assertThat(temporary).isNotEmptyDirectory();

            demo.toHandle().destroy();

            assertThat(demo.waitFor()).isZero();
            assertThat(temporary).isEmptyDirectory();
        } finally {
            demo.destroyForcibly();
        }
    }

    private static JsonObject traffic(String url) throws Exception {
        try (Reader answer =
                new InputStreamReader(URI.create(url + "live/traffic").toURL().openStream(), StandardCharsets.UTF_8)) {
            return JsonParser.parseReader(answer).getAsJsonObject();
        }
    }

    @Test
    void itEndsByItselfWithTheTrafficThatSuitsTheMap() {
        Outcome outcome = Outcome.of("demo", "--grid", "2x2", "--duration", 0.5);

        assertThat(outcome.status()).isZero();
        // 16 edges lead somewhere. Each is 185.6 m long, and a kilometre takes 5 steered vehicles.
        assertThat(outcome.out()).contains("keeping 14 vehicles under way");
    }

    @ParameterizedTest
    @CsvSource({
        "--vehicles=0, --vehicles must be 1 to 20000",
        "--duration=0, --duration must be above 0",
        "--duration=NaN, --duration must be above 0",
        "--http-port=70000, --http-port",
        "--grid=big, --grid is \"big\"",
        "--net=missing.net.xml, missing.net.xml",
        "--lefthand, --lefthand is for an OpenStreetMap extract"
    })
    void badInputGetsOneLine(String flag, String cause) {
        Outcome outcome = Outcome.of("demo", flag);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err().lines()).singleElement().asString().contains(cause);
    }
}
