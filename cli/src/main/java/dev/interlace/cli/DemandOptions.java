package dev.interlace.cli;

import static java.util.Objects.requireNonNullElse;

import dev.interlace.server.input.InputException;
import dev.interlace.simulator.demand.Demand;
import dev.interlace.simulator.demand.DemandFiles;
import dev.interlace.simulator.demand.RandomDemand;
import dev.interlace.simulator.demand.VehicleModel;
import dev.interlace.v1.Edge;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which trips to drive. */
final class DemandOptions {
    @Option(
            names = "--trips",
            paramLabel = "FILE",
            description = "SUMO demand, or CSV with id,depart,from,to; plain or gzipped."
                    + " For several files, repeat it or put commas between them.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--csv-encoding",
            paramLabel = "NAME",
            description = "The code page of trips and events that are not Unicode (default: windows-1252).")
    private @Nullable String encoding;

    @Option(names = "--random-trips", paramLabel = "N", description = "Make up N trips instead (default: 100).")
    private @Nullable Integer count;

    @Option(names = "--rate", paramLabel = "PER_S", description = "Random trips a second (default: 1).")
    private @Nullable Double ratePerS;

    @Option(names = "--max-trip-length", paramLabel = "M", description = "The longest random trip, in metres.")
    private @Nullable Double maxTripLengthM;

    @Option(
            names = "--vehicle-model",
            paramLabel = "MODEL",
            converter = ModelConverter.class,
            description = "ideal, kinematic (steered, and exactly on plan) or dynamic (a physical model"
                    + " under a controller), unless a vehicle's type says otherwise (default: ideal).")
    private VehicleModel model = VehicleModel.IDEAL;

    @Option(names = "--seed", paramLabel = "S", description = "Decides everything left to chance (default: 1).")
    private long seed = 1;

    long seed() {
        return seed;
    }

    /** Null if the user has named none. */
    @Nullable
    Charset codePage() {
        try {
            return encoding == null ? null : Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "--csv-encoding is \"" + encoding + "\" and must be a name such as windows-1251 or Shift_JIS");
        }
    }

    /** Finds what faults it can now, before a map is loaded or a server is called. The rest waits for the map. */
    Function<List<Edge>, Demand> prepare() {
        Charset codePage = codePage();
        if (!files.isEmpty()) {
            if (count != null || ratePerS != null || maxTripLengthM != null) {
                throw new InputException("--trips cannot be combined with --random-trips, --rate or --max-trip-length");
            }
            Demand demand = DemandFiles.read(InputResolver.files(files), codePage, seed, model);
            return edges -> demand.onMap(InputResolver.edgeIds(edges));
        }
        int trips = requireNonNullElse(count, 100);
        double rate = positive("--rate", requireNonNullElse(ratePerS, 1.0));
        double lengthM = positive("--max-trip-length", requireNonNullElse(maxTripLengthM, Double.POSITIVE_INFINITY));
        if (trips < 0) {
            throw new InputException("--random-trips must be 0 or more, not " + trips);
        }
        return edges -> RandomDemand.generate(edges, trips, rate, lengthM, seed).with(model);
    }

    private static double positive(String flag, double value) {
        if (Double.isNaN(value) || value <= 0) {
            throw new InputException(flag + " must be above 0, not " + value);
        }
        return value;
    }
}
