package dev.interlace.server.maps;

import com.google.common.collect.ImmutableMultiset;
import dev.interlace.server.input.InputException;
import dev.interlace.server.input.XmlElement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * An OpenStreetMap file. It is checked here before netconvert gets it, so that it meets the same limits as any other
 * map and a fault is reported with its line.
 */
final class OsmExtract {
    /** Kinds of highway that netconvert gives to no motor vehicle that we keep roads for. */
    private static final Set<String> NO_ROADS = Set.of(
            "footway",
            "pedestrian",
            "path",
            "steps",
            "cycleway",
            "bridleway",
            "track",
            "raceway",
            "corridor",
            "platform",
            "construction",
            "proposed");

    private final Path file;
    private boolean inWay;
    private boolean hasNodes;
    private int ways;
    private int roads;

    OsmExtract(Path file) {
        this.file = file;
    }

    void take(XmlElement element) {
        if (element.depth() == 1) {
            inWay = element.name().equals("way");
            ways += inWay ? 1 : 0;
            // An editor's file keeps deleted nodes, which have no place.
            if (element.name().equals("node") && element.optional("lat") != null) {
                element.numberWithin("lat", -90, 90);
                element.numberWithin("lon", -180, 180);
                hasNodes = true;
            }
        } else if (inWay
                && element.name().equals("tag")
                && element.text("k", "").equals("highway")) {
            roads += NO_ROADS.contains(element.text("v", "")) ? 0 : 1;
        }
    }

    /** To be called once every element has been taken. */
    RoadMap convert(Netconvert netconvert, Consumer<Path> onConverted) {
        if (roads == 0) {
            throw new InputException(file, "has no <way> that is a road for motor vehicles");
        }
        if (!hasNodes) {
            throw new InputException(file, "has roads but no <node> to place them; export it with its nodes");
        }
        if (!Files.isRegularFile(file)) {
            throw new InputException(file, "is a pipe or a device; save an OpenStreetMap extract to a file");
        }
        return netconvert.convert(file, (network, warnings) -> {
            RoadMap map = readConverted(network, warnings);
            onConverted.accept(network);
            return map;
        });
    }

    private RoadMap readConverted(Path network, List<String> warnings) {
        try {
            RoadMap map = SumoNetworkReader.readMap(network);
            ImmutableMultiset<RoadMap.Skipped> skipped = ImmutableMultiset.<RoadMap.Skipped>builder()
                    .addCopies(RoadMap.Skipped.WAYS_THAT_ARE_NO_ROADS, Math.max(0, ways - roads))
                    .addAll(map.skipped())
                    .build();
            return new RoadMap(map.network(), map.streetNames(), skipped, warnings);
        } catch (InputException e) {
            // The converted file is about to be deleted, so its name would help nobody.
            throw new InputException(
                    file, String.valueOf(e.getMessage()).replace(network.toString(), "in what netconvert made of it"));
        }
    }
}
