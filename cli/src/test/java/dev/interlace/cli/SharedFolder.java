package dev.interlace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Real maps, and a referee that shares no code with us. Both are in a folder beside the checkout. */
final class SharedFolder {
    private static final Path SHARED = Path.of(System.getProperty("interlace.shared", "../../shared"));

    private SharedFolder() {}

    static void assumePresent() {
        boolean present = Files.isDirectory(SHARED.resolve("scenarios"));
        String message =
                "Skipped: there are no scenarios in " + SHARED.toAbsolutePath().normalize();
        if (!present) {
            // Maven counts skipped tests but does not say why.
            System.err.println(message);
        }
        assumeTrue(present, message);
    }

    static void assertRefereePasses(String... arguments) throws IOException, InterruptedException {
        assertPasses("tools/referee", arguments);
    }

    static void assertRoadTestPasses(String trips, String trace) throws IOException, InterruptedException {
        assertPasses("tools/road-test", trips, trace);
    }

    private static void assertPasses(String tool, String... arguments) throws IOException, InterruptedException {
        Process referee = new ProcessBuilder(
                        Stream.concat(Stream.of(SHARED.resolve(tool).toString()), Stream.of(arguments))
                                .toList())
                .redirectErrorStream(true)
                .start();
        String verdict = new String(referee.getInputStream().readAllBytes(), UTF_8);
        assertThat(referee.waitFor()).as(verdict).isZero();
    }

    static String net(String name) {
        return file(name, ".net.xml.gz");
    }

    static String cars(String name) {
        return file(name, ".cars.rou.xml.gz");
    }

    static String file(String name, String suffix) {
        return SHARED.resolve("scenarios").resolve(name).resolve(name + suffix).toString();
    }
}
