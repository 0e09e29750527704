package dev.interlace.simulator.demand;

import dev.interlace.server.input.InputException;
import dev.interlace.server.input.InputFiles;
import dev.interlace.simulator.demand.text.TextFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads demand files of any kind. */
public final class DemandFiles {
    private DemandFiles() {}

    /** Reads one file that needs no other, for a run of ideal vehicles. */
    public static Demand read(Path file, long seed) {
        return read(List.of(file), null, seed, VehicleModel.IDEAL);
    }

    /**
     * Reads SUMO demand and CSV, plain or gzipped, whatever the files' names, into one demand. SUMO files share their
     * types and routes, in any order. A fault in one trip only refuses that trip.
     *
     * @param codePage the encoding of a CSV file that is not Unicode, if the user has named one
     * @param seed decides everything that the files leave to chance
     * @param model of the vehicles whose type names none
     * @throws InputException if a file is broken or of another kind, or none holds trips
     */
    public static Demand read(List<Path> files, @Nullable Charset codePage, long seed, VehicleModel model) {
        DemandBuilder demand = new DemandBuilder(files.size() > 1);
        SumoDemand sumo = new SumoDemand(demand, seed, model);
        List<Path> xml = files.stream().filter(TextFile::looksLikeXml).toList();
        // Types and routes may come after their use. Reading twice is cheaper than holding every element until then.
        xml.forEach(file -> InputFiles.withinMemory(file, () -> sumo.readDefinitions(file)));
        for (Path file : files) {
            demand.turnTo(file);
            InputFiles.withinMemory(file, () -> {
                if (xml.contains(file)) {
                    sumo.readTrips(file);
                } else {
                    CsvDemand.read(file, codePage, demand, seed, model);
                }
            });
        }
        if (xml.size() == files.size() && !sumo.sawTraffic()) {
            String others = files.size() > 1 ? ", and nor has any other file" : "";
            throw new InputException(files.get(0), "has no <trip>, <vehicle> or <flow>" + others);
        }
        return demand.build();
    }
}
