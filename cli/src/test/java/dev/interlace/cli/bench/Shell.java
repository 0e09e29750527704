package dev.interlace.cli.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Runs other programs from the project's root. */
final class Shell {
    static final Path SHARED = Path.of(System.getProperty("scenarios", "../shared"));

    private Shell() {}

    static ProcessBuilder command(Object... words) {
        return new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    /** What the program prints. It must succeed. */
    static String run(Object... words) throws IOException, InterruptedException {
        Process process = command(words).start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(words[0] + " failed: " + out);
        }
        return out;
    }

    /** A file that lasts until the next build that cleans. */
    static Path scratch(String name) throws IOException {
        return Files.createDirectories(Path.of("target", "benchmark")).resolve(name);
    }

    static Path scenario(String name, String kind) {
        return SHARED.resolve("scenarios").resolve(name).resolve(name + "." + kind + ".xml.gz");
    }

    static JsonObject sumoPeer(Path net, Path trips) throws IOException, InterruptedException {
        return json(run(SHARED.resolve("tools/sumo-peer"), net, trips));
    }

    static JsonObject json(String text) {
        return JsonParser.parseString(text).getAsJsonObject();
    }
}
