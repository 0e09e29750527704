package dev.interlace.simulator.demand;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Writes demand to a file whose name gives nothing away, and reads it back. */
abstract class DemandFixture {
    @TempDir
    Path folder;

    Path file() {
        return folder.resolve("demand");
    }

    Demand read(byte[] content, long seed) {
        try {
            return DemandFiles.read(Files.write(file(), content), seed);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Demand read(String content) {
        return read(content.getBytes(UTF_8), 1);
    }

    /** The elements start on line 1. */
    Demand routes(String elements) {
        return read("<routes>" + elements + "</routes>");
    }

    /** Such as "a 1.5 x>y". */
    static List<String> outline(Demand demand) {
        return demand.trips().stream()
                .map(trip -> trip.id() + " " + trip.departS() + " " + trip.fromEdge() + ">" + trip.toEdge())
                .toList();
    }
}
