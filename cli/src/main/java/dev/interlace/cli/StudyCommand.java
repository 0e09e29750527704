package dev.interlace.cli;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Stopwatch;
import com.google.common.io.Closer;
import dev.interlace.server.app.CommandLines;
import dev.interlace.server.maps.Grid;
import dev.interlace.simulator.output.OutputFile;
import dev.interlace.study.method.Study;
import dev.interlace.study.method.StudySettings;
import dev.interlace.study.report.StudyFiles;
import dev.interlace.study.report.StudyReport;
import dev.interlace.study.report.StudyTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The paper's experiment. */
@Command(
        name = "study",
        sortOptions = false,
        abbreviateSynopsis = true,
        showDefaultValues = true,
        description = {
            "Runs the paper's experiment: the printed method against its baseline, the optimum and the server.",
            "The same flags give the same result, apart from timings."
        },
        footerHeading = "%nExamples:%n",
        footer = {
            "  interlace study --report study.html",
            "  interlace study --seeds 1 --exhaustive-instances 0 --csv joins.csv"
        })
final class StudyCommand implements Callable<Integer> {
    private record Kind(String flag, @Nullable Path path, Function<Study, String> content) {}

    @Spec
    private @Nullable CommandSpec command;

    @Option(names = "--grid", paramLabel = "COLUMNSxROWS", description = "The built-in grid.")
    private String grid = "5x5";

    @Option(names = "--random-trips", paramLabel = "N", description = "Trips for each seed.")
    private int trips = 100;

    @Option(names = "--rate", paramLabel = "PER_S", description = "Trips a second.")
    private double ratePerS = 1;

    @Option(names = "--candidates", paramLabel = "M", description = "Routes for each vehicle in the printed method.")
    private int candidates = 3;

    @Option(names = "--seeds", paramLabel = "N", description = "How many sets of trips.")
    private int seeds = 5;

    @Option(names = "--seed", paramLabel = "S", description = "The first seed.")
    private long seed = 1;

    @Option(
            names = "--exhaustive-instances",
            paramLabel = "N",
            description = "Small fleets to solve exhaustively; 0 for none.")
    private int instances = 100;

    @Option(names = "--exhaustive-trips", paramLabel = "N", description = "Vehicles in each of those.")
    private int instanceTrips = 7;

    @Option(names = "--summary", paramLabel = "FILE", description = "Write the main figures as JSON.")
    private @Nullable Path summary;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write a row for each seed, method and join.")
    private @Nullable Path csv;

    @Option(names = "--exhaustive-csv", paramLabel = "FILE", description = "Write a row for each small fleet.")
    private @Nullable Path gapsCsv;

    @Option(names = "--report", paramLabel = "FILE", description = "Write one self-contained HTML page with plots.")
    private @Nullable Path report;

    @Override
    public Integer call() throws IOException {
        Stopwatch wall = Stopwatch.createStarted();
        CommandSpec spec = requireNonNull(command);
        StudySettings settings =
                new StudySettings(Grid.parse(grid), trips, ratePerS, candidates, seed, seeds, instances, instanceTrips);
        try (Closer closer = Closer.create()) {
            List<Consumer<Study>> outputs = openOutputs(spec, closer, wall);
            Progress progress = new Progress("Study", Study.steps(settings));
            closer.register(progress::close);
            Study study = Study.conduct(settings, progress::step);
            progress.close();
            outputs.forEach(output -> output.accept(study));
            PrintWriter out = spec.commandLine().getOut();
            out.print(
                    StudyTable.caption(settings) + "\n\n" + StudyTable.of(study).text());
            out.flush();
            if (study.servedUnsafePairs() > 0) {
                CommandLines.complain(spec.commandLine().getErr(), "the served method broke the spacing rule");
                return Interlace.UNSOUND;
            }
            return Interlace.SOUND;
        }
    }

    private List<Consumer<Study>> openOutputs(CommandSpec spec, Closer closer, Stopwatch wall) {
        List<Consumer<Study>> outputs = new ArrayList<>();
        for (Kind kind : List.of(
                new Kind("--summary", summary, study -> StudyFiles.summary(study, wall.elapsed())),
                new Kind("--csv", csv, StudyFiles::joinsCsv),
                new Kind("--exhaustive-csv", gapsCsv, StudyFiles::gapsCsv),
                new Kind("--report", report, StudyReport::html))) {
            if (kind.path != null) {
                OutputFile file = OutputOptions.open(kind.flag, kind.path, spec, closer);
                outputs.add(study -> file.commit(kind.content.apply(study)));
            }
        }
        return outputs;
    }
}
