package dev.interlace.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.io.Closer;
import dev.interlace.server.app.MapOptions;
import dev.interlace.server.input.InputException;
import dev.interlace.server.maps.RoadMap;
import dev.interlace.server.network.Reachability;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.simulator.output.OutputFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Describes a map without driving on it. */
@Command(
        name = "inspect",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = "Says what a map holds, what was skipped, and what cannot be reached.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  interlace inspect --net town.net.xml --class bus",
            "  interlace inspect --net town.osm --net-output town.net.xml --edges-csv e.csv"
        })
final class InspectCommand implements Callable<Integer> {
    private static final String NET_OUTPUT = "--net-output";
    private static final String EDGES_CSV = "--edges-csv";

    @Spec
    private @Nullable CommandSpec command;

    @Mixin
    private final MapOptions mapOptions = new MapOptions();

    @Option(
            names = "--class",
            paramLabel = "CLASS",
            description = "The SUMO vehicle class whose reach is judged (default: passenger)."
                    + " Naming one also lists the turns that its usual vehicle cannot steer.")
    private String className = "passenger";

    @Option(
            names = NET_OUTPUT,
            paramLabel = "FILE",
            description = "Save the SUMO network made of an OpenStreetMap extract. A .gz name is gzipped.")
    private @Nullable Path netOutput;

    @Option(names = EDGES_CSV, paramLabel = "FILE", description = "Write each edge's id, street, place and reach.")
    private @Nullable Path edgesCsv;

    @Override
    public Integer call() throws IOException {
        CommandSpec spec = requireNonNull(command);
        VehicleClass vehicleClass = VehicleClass.named(className.toLowerCase(Locale.ROOT))
                .orElseThrow(() -> new InputException(
                        "--class is \"" + className + "\" and must be a road vehicle's, such as passenger or bus"));
        try (Closer closer = Closer.create()) {
            Optional<OutputFile> net =
                    Optional.ofNullable(netOutput).map(path -> OutputOptions.open(NET_OUTPUT, path, spec, closer));
            Optional<OutputFile> csv =
                    Optional.ofNullable(edgesCsv).map(path -> OutputOptions.open(EDGES_CSV, path, spec, closer));
            RoadMap map = load(net);
            Reachability reachability = new Reachability(map.network(), vehicleClass);
            csv.ifPresent(file -> file.commit(EdgeTable.csv(map, reachability)));
            PrintWriter out = spec.commandLine().getOut();
            UndrivableTurns closed = spec.commandLine().getParseResult().hasMatchedOption("--class")
                    ? new UndrivableTurns(map.network(), vehicleClass)
                    : null;
            new MapDescription(map, vehicleClass, reachability, closed).lines().forEach(out::println);
            out.flush();
        }
        return Interlace.SOUND;
    }

    private RoadMap load(Optional<OutputFile> net) {
        AtomicBoolean converted = new AtomicBoolean();
        RoadMap map = mapOptions.load(network -> {
            converted.set(true);
            net.ifPresent(file -> file.commitCopyOf(network));
        });
        if (net.isPresent() && !converted.get()) {
            throw new InputException(NET_OUTPUT + " is for an OpenStreetMap extract; other maps are not converted");
        }
        return map;
    }
}
