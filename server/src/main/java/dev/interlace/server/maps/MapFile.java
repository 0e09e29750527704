package dev.interlace.server.maps;

import dev.interlace.server.input.InputException;
import dev.interlace.server.input.InputFiles;
import dev.interlace.server.input.XmlElement;
import dev.interlace.server.input.XmlFile;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads a map of either kind, plain or gzipped. Its content tells which, whatever its name. */
public final class MapFile {
    private final SumoNetworkReader sumo;
    private final OsmExtract osm;
    private boolean isOsm;

    private MapFile(Path file) {
        sumo = new SumoNetworkReader(file);
        osm = new OsmExtract(file);
    }

    /**
     * Reads a SUMO network, or converts an OpenStreetMap extract.
     *
     * @param onConverted is shown the SUMO network made of an extract, in a file that lasts only for that call
     * @throws InputException for a file that is not a usable map
     */
    public static RoadMap read(Path file, Netconvert netconvert, Consumer<Path> onConverted) {
        return InputFiles.withinMemory(file, () -> {
            MapFile map = new MapFile(file);
            XmlFile.read(file, map::take);
            return map.isOsm ? map.osm.convert(netconvert, onConverted) : map.sumo.build();
        });
    }

    private void take(XmlElement element) {
        isOsm |= element.depth() == 0 && element.name().equals("osm");
        if (isOsm) {
            osm.take(element);
        } else {
            sumo.take(element);
        }
    }
}
