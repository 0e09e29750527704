package dev.interlace.simulator.demand;

import dev.interlace.server.input.InputException;
import dev.interlace.simulator.demand.text.TextFile;
import java.nio.file.Path;

/** Reads a demand file of any kind. */
public final class DemandFiles {
    private DemandFiles() {}

    /**
     * Reads SUMO demand or CSV, plain or gzipped, whatever the file's name. A fault in one trip only refuses that trip.
     *
     * @param seed decides everything that the file leaves to chance
     * @throws InputException if the file is broken, holds no trips or is of another kind
     */
    public static Demand read(Path file, long seed) {
        return TextFile.looksLikeXml(file) ? SumoDemand.read(file, seed) : CsvDemand.read(file, seed);
    }
}
