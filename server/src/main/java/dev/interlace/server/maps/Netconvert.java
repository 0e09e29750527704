package dev.interlace.server.maps;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import dev.interlace.server.input.InputException;
import dev.interlace.server.input.InputFiles;
import dev.interlace.server.input.SizeLimit;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Has SUMO's netconvert turn an OpenStreetMap extract into a network for driving. */
public final class Netconvert {
    private static final int TIMEOUT_MINUTES = 30;
    private static final int MAX_LOG_BYTES = 1 << 20;

    // It works on a copy, because it would split a name at each comma.
    private static final String EXTRACT = "town.osm";
    private static final String NETWORK = "town.net.xml";
    private static final String LOG = "netconvert.log";

    private static final List<String> OPTIONS = List.of(
            "--osm-files=" + EXTRACT,
            "--output-file=" + NETWORK,
            // Otherwise it looks for schemas on the internet.
            "--xml-validation=never",
            "--keep-edges.by-vclass=passenger,taxi,bus,delivery,truck",
            // One edge from junction to junction, and one junction where dual carriageways cross.
            "--geometry.remove",
            "--junctions.join",
            "--roundabouts.guess",
            "--ramps.guess",
            "--no-turnarounds.except-deadend",
            "--output.street-names",
            "--aggregate-warnings=3");

    private final Map<String, String> environment;
    private final boolean leftHand;

    /** It looks in the environment's SUMO_HOME and then on its PATH. */
    public Netconvert(Map<String, String> environment, boolean leftHand) {
        this.environment = environment;
        this.leftHand = leftHand;
    }

    /** Empty if it is not installed. */
    public Optional<Path> program() {
        Stream<String> home = Stream.ofNullable(environment.get("SUMO_HOME")).map(sumo -> sumo + "/bin");
        Stream<String> path = Splitter.on(File.pathSeparatorChar)
                .omitEmptyStrings()
                .splitToStream(environment.getOrDefault("PATH", ""));
        return Stream.concat(home, path)
                .flatMap(folder -> Stream.of(new File(folder, "netconvert"), new File(folder, "netconvert.exe")))
                .filter(file -> file.isFile() && file.canExecute())
                .map(file -> file.toPath().toAbsolutePath())
                .findFirst();
    }

    /** Hands the reader the network's file, which lasts only for that call, and netconvert's warnings. */
    <T> T convert(Path extract, BiFunction<Path, List<String>, T> reader) {
        Path program = program()
                .orElseThrow(() -> new InputException(
                        extract,
                        "is an OpenStreetMap extract, which needs SUMO's netconvert; install it with"
                                + " \"apt-get install sumo\" or \"pip install eclipse-sumo\", or set SUMO_HOME"));
        try (ScratchDirectory scratch = new ScratchDirectory()) {
            try (InputStream in = InputFiles.open(extract, SizeLimit.XML)) {
                Files.copy(in, scratch.file(EXTRACT));
            }
            Process process = scratch.start(command(program), LOG);
            if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
                throw new InputException(
                        extract, "netconvert did not finish in " + TIMEOUT_MINUTES + " minutes; use a smaller area");
            }
            List<String> log = lines(scratch.file(LOG));
            if (process.exitValue() != 0) {
                throw new InputException(extract, "netconvert failed: " + cause(log, process.exitValue()));
            }
            return reader.apply(scratch.file(NETWORK), warnings(log));
        } catch (IOException e) {
            throw new InputException(extract, "netconvert could not be run (" + e.getMessage() + ")");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InputException(extract, "netconvert was interrupted");
        }
    }

    private List<String> command(Path program) {
        List<String> command = new ArrayList<>(List.of(program.toString()));
        command.addAll(OPTIONS);
        if (leftHand) {
            command.add("--lefthand");
        }
        return command;
    }

    private static List<String> lines(Path log) throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            return new String(in.readNBytes(MAX_LOG_BYTES), UTF_8).lines().toList();
        }
    }

    private static String cause(List<String> log, int status) {
        return starting("Error: ", log)
                .findFirst()
                .or(() -> log.stream().filter(line -> !line.isBlank()).reduce((earlier, later) -> later))
                .map(line -> Ascii.truncate(line, 300, "..."))
                .orElse("exit status " + status);
    }

    /** Without SUMO_HOME it uses the same tables, built in, so that warning says nothing about the map. */
    private static List<String> warnings(List<String> log) {
        return starting("Warning: ", log)
                .filter(line -> !line.contains("SUMO_HOME"))
                .toList();
    }

    private static Stream<String> starting(String prefix, List<String> log) {
        return log.stream().filter(line -> line.startsWith(prefix)).map(line -> line.substring(prefix.length()));
    }
}
