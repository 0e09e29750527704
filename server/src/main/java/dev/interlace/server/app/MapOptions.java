package dev.interlace.server.app;

import dev.interlace.server.input.InputException;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.maps.MapFile;
import dev.interlace.server.maps.Netconvert;
import dev.interlace.server.maps.RoadMap;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a map. */
public final class MapOptions {
    @Option(
            names = "--net",
            paramLabel = "FILE",
            description = "A SUMO network, or an OpenStreetMap extract for SUMO's netconvert; plain or gzipped.")
    private @Nullable Path net;

    @Option(names = "--lefthand", description = "Traffic in the OpenStreetMap extract keeps left.")
    private boolean leftHand;

    @Option(
            names = "--grid",
            paramLabel = "COLUMNSxROWS",
            description = "The built-in grid. With neither --net nor --grid: 5x5.")
    private @Nullable String grid;

    /**
     * Reads or builds the map.
     *
     * @param onConverted as for {@link MapFile#read}
     * @throws InputException for a bad flag or file
     */
    public RoadMap load(Consumer<Path> onConverted) {
        if (net != null && grid != null) {
            throw new InputException("--net and --grid both name a map; give one");
        }
        AtomicBoolean converted = new AtomicBoolean();
        RoadMap map = net == null
                ? RoadMap.of(Grid.parse(grid == null ? "5x5" : grid).build())
                : MapFile.read(
                        net,
                        new Netconvert(System.getenv(), leftHand),
                        onConverted.andThen(file -> converted.set(true)));
        if (leftHand && !converted.get()) {
            throw new InputException("--lefthand is for an OpenStreetMap extract; other maps have their lanes drawn");
        }
        return map;
    }
}
