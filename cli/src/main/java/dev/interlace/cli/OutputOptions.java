package dev.interlace.cli;

import com.google.common.io.Closer;
import dev.interlace.server.input.InputException;
import dev.interlace.simulator.output.FcdOutput;
import dev.interlace.simulator.output.OutputFile;
import dev.interlace.simulator.output.RunOutput;
import dev.interlace.simulator.output.SummaryOutput;
import dev.interlace.simulator.output.TripinfoOutput;
import dev.interlace.simulator.output.html.ReportOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The flags that say which files to write. */
final class OutputOptions {
    private static final String FCD = "--fcd-output";
    private static final String TRIPINFO = "--tripinfo-output";
    private static final String SUMMARY = "--summary";
    private static final String REPORT = "--report";

    private record Kind(String flag, @Nullable Path path, Function<OutputFile, RunOutput> writer) {}

    @Option(
            names = FCD,
            paramLabel = "FILE",
            description = "Write what was driven, every 0.25 s, as SUMO floating-car data. A .gz name is gzipped.")
    private @Nullable Path fcd;

    @Option(names = TRIPINFO, paramLabel = "FILE", description = "Write each finished trip as SUMO tripinfo.")
    private @Nullable Path tripinfo;

    @Option(names = SUMMARY, paramLabel = "FILE", description = "Write the run's figures as JSON.")
    private @Nullable Path summary;

    @Option(
            names = REPORT,
            paramLabel = "FILE",
            description = "Write one HTML page with plots of delay and latency, and a map of where time was lost.")
    private @Nullable Path report;

    /** Opens the files. The closer discards any that is not finished. */
    List<RunOutput> open(CommandSpec command, Closer closer) {
        List<RunOutput> outputs = new ArrayList<>();
        for (Kind kind : List.of(
                new Kind(FCD, fcd, FcdOutput::new),
                new Kind(TRIPINFO, tripinfo, TripinfoOutput::new),
                new Kind(SUMMARY, summary, SummaryOutput::new),
                new Kind(REPORT, report, file -> new ReportOutput(file, asTyped(command))))) {
            if (kind.path != null) {
                outputs.add(kind.writer.apply(open(kind.flag, kind.path, command, closer)));
            }
        }
        return outputs;
    }

    private static String asTyped(CommandSpec command) {
        return command.root().name() + " "
                + String.join(" ", command.root().commandLine().getParseResult().originalArgs());
    }

    static OutputFile open(String flag, Path path, CommandSpec command, Closer closer) {
        checkNamedOnce(flag, path, command);
        OutputFile file = new OutputFile(path);
        closer.register(file::close);
        return file;
    }

    /** An output must replace neither an input nor another output. */
    private static void checkNamedOnce(String flag, Path path, CommandSpec command) {
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            if (!option.longestName().equals(flag) && filesOf(option).anyMatch(other -> isSame(path, other))) {
                throw new InputException(path, "is named by both " + flag + " and " + option.longestName());
            }
        }
    }

    private static Stream<Path> filesOf(OptionSpec option) {
        Object value = option.getValue();
        if (value instanceof List<?> values) {
            return values.stream()
                    .filter(Path.class::isInstance)
                    .map(Path.class::cast)
                    .flatMap(InputResolver::split);
        }
        return value instanceof Path file ? Stream.of(file) : Stream.empty();
    }

    private static boolean isSame(Path output, Path other) {
        try {
            if (Files.exists(output)) {
                return Files.isRegularFile(output) && Files.isSameFile(output, other);
            }
            return Files.isSameFile(output.resolveSibling("."), other.resolveSibling("."))
                    && output.getFileName().equals(other.getFileName());
        } catch (IOException e) {
            return false; // One of them is missing, and whoever opens it will say so.
        }
    }
}
