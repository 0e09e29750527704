package dev.interlace.server.maps;

import com.google.common.base.Splitter;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.EnumMultiset;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multiset;
import dev.interlace.server.input.InputException;
import dev.interlace.server.input.XmlElement;
import dev.interlace.server.input.XmlFile;
import dev.interlace.server.maps.RoadMap.Skipped;
import dev.interlace.server.network.IntersectionArea;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.NearestName;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Projection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a SUMO network, plain or gzipped. It uses lanes' shapes, limits and permissions, the connections between
 * them, and junctions' outlines. Signals, right of way and lanes' nominal lengths play no part.
 */
public final class SumoNetworkReader {
    /** Lanes further apart than this need a drawn path between them. */
    private static final double MAX_UNDRAWN_GAP_M = 2;

    /** An edge as the file has it. As in SUMO, a lane's index is its place in the edge, whatever its attribute says. */
    private record EdgeEntry(XmlElement element, List<Lane> lanes) {
        String function() {
            return element.text("function", "normal");
        }

        boolean isRoad() {
            return function().equals("normal");
        }

        boolean isInternal() {
            return function().equals("internal");
        }
    }

    private final Path file;
    private final Map<String, EdgeEntry> edges = new LinkedHashMap<>();
    private final Map<String, Lane> internalLanes = new HashMap<>();
    private final List<XmlElement> connections = new ArrayList<>();
    private final Map<String, Polyline> outlines = new LinkedHashMap<>();
    private final SumoLanes lanes = new SumoLanes();
    private final SumoLimits limits = new SumoLimits();
    private final Multiset<Skipped> skipped = EnumMultiset.create(Skipped.class);
    private @Nullable EdgeEntry openEdge;
    private @Nullable Projection projection;

    SumoNetworkReader(Path file) {
        this.file = file;
    }

    /** Throws {@link InputException} for a file that is not a usable network. */
    public static Network read(Path file) {
        return readMap(file).network();
    }

    static RoadMap readMap(Path file) {
        SumoNetworkReader reader = new SumoNetworkReader(file);
        XmlFile.read(file, reader::take);
        return reader.build();
    }

    void take(XmlElement element) {
        if (element.depth() == 0 && !element.name().equals("net")) {
            throw element.error(
                    "is not a SUMO network, which starts with <net>, nor an extract that starts with <osm>");
        } else if (element.depth() == 1) {
            takeChildOfNet(element);
        } else if (element.depth() == 2 && openEdge != null && element.name().equals("lane")) {
            Lane lane = lanes.parse(element);
            if (openEdge.isRoad()) {
                SumoLimits.checkBeside(element, lane, openEdge.lanes());
            }
            openEdge.lanes().add(lane);
            if (openEdge.isInternal()) {
                internalLanes.put(lane.id(), lane);
            }
        }
    }

    private void takeChildOfNet(XmlElement element) {
        openEdge = null;
        switch (element.name()) {
            case "edge" -> {
                openEdge = new EdgeEntry(element, new ArrayList<>());
                if (edges.putIfAbsent(element.text("id"), openEdge) != null) {
                    throw element.error("repeats an earlier edge's id");
                }
            }
            case "connection" -> connections.add(element);
            case "junction" ->
                SumoLanes.outline(element).ifPresent(outline -> outlines.put(element.text("id", ""), outline));
            case "location" -> projection = projection(element);
            case "tlLogic" -> skipped.add(Skipped.SIGNALS);
            default -> {}
        }
    }

    /** SUMO writes "!" for none, and "-" for a rough one of its own that PROJ does not have. */
    private static @Nullable Projection projection(XmlElement location) {
        String proj = location.text("projParameter", "!");
        if (!proj.startsWith("+")) {
            return null;
        }
        List<String> offset = Splitter.on(',').trimResults().splitToList(location.text("netOffset", "0,0"));
        if (offset.size() < 2) {
            throw location.error("has no x,y in netOffset");
        }
        return new Projection(
                proj,
                new Point(
                        location.parseNumber("netOffset", offset.get(0)),
                        location.parseNumber("netOffset", offset.get(1))));
    }

    /** To be called once every element has been taken. */
    RoadMap build() {
        Network network = network();
        Map<String, String> streetNames = new HashMap<>();
        edges.forEach((id, entry) -> {
            countSkipped(entry);
            if (entry.element().optional("name") != null) {
                streetNames.put(id, entry.element().text("name"));
            }
        });
        skipped.add(Skipped.HEIGHTS, lanes.lanesWithHeights());
        return new RoadMap(network, streetNames, ImmutableMultiset.copyOf(skipped), List.of());
    }

    private void countSkipped(EdgeEntry entry) {
        int closed = (int) entry.lanes().stream()
                .filter(lane -> lane.permissions().isEmpty())
                .count();
        switch (entry.function()) {
            case "normal" -> {
                if (closed == entry.lanes().size()) {
                    skipped.add(Skipped.EDGES_FOR_OTHERS);
                } else {
                    skipped.add(Skipped.LANES_FOR_OTHERS, closed);
                }
            }
            case "internal" -> {}
            case "crossing", "walkingarea" -> skipped.add(Skipped.PEDESTRIAN_AREAS);
            default -> skipped.add(Skipped.OTHER_EDGES);
        }
    }

    private Network network() {
        NetworkBuilder builder = new NetworkBuilder();
        Optional.ofNullable(projection).ifPresent(builder::setProjection);
        edges.forEach((id, entry) -> {
            if (entry.isRoad()) {
                XmlElement element = entry.element();
                builder.addEdge(id, element.text("from"), element.text("to"), entry.lanes());
            }
        });
        addAreas(builder);
        Map<String, XmlElement> onwardByInternalLane = new HashMap<>();
        for (XmlElement connection : connections) {
            if (edge(connection, "from").isInternal()) {
                onwardByInternalLane.put(lane(connection, "from").id(), connection);
            }
        }
        for (XmlElement connection : connections) {
            if (edge(connection, "to").isRoad() && edge(connection, "from").isRoad()) {
                List<Lane> via = internalLanesOf(connection, onwardByInternalLane);
                requireDrawn(connection, via);
                limits.checkConnection(connection, lane(connection, "from"), via, lane(connection, "to"));
                builder.connect(
                        connection.text("from"),
                        laneIndex(connection, "from"),
                        connection.text("to"),
                        laneIndex(connection, "to"),
                        via,
                        lanes.permissions(connection));
            }
        }
        Network network = builder.build();
        if (network.tracks().isEmpty()) {
            throw new InputException(file, "the network has no lane for road vehicles");
        }
        return network;
    }

    /** A walking area's shape is its outline, and its id is that of its junction, as in ":JUNCTION_w0". */
    private void addAreas(NetworkBuilder builder) {
        ListMultimap<String, Polyline> footways = ArrayListMultimap.create();
        Map<String, Double> footwayWidthsM = new HashMap<>();
        edges.forEach((id, entry) -> {
            if (entry.function().equals("walkingarea") && id.lastIndexOf('_') > 0) {
                entry.lanes().forEach(lane -> footways.put(id.substring(1, id.lastIndexOf('_')), lane.shape()));
            } else if (entry.isRoad()
                    && entry.lanes().stream()
                            .anyMatch(lane -> lane.permissions().isCarriageway())) {
                double widthM = entry.lanes().stream()
                        .takeWhile(lane -> !lane.permissions().isCarriageway())
                        .mapToDouble(Lane::widthM)
                        .sum();
                footwayWidthsM.merge(entry.element().text("from"), widthM, Math::max);
                footwayWidthsM.merge(entry.element().text("to"), widthM, Math::max);
            }
        });
        outlines.forEach((id, outline) -> builder.addArea(new IntersectionArea(
                outline,
                List.copyOf(footways.get(id)),
                footways.containsKey(id) ? 0 : footwayWidthsM.getOrDefault(id, 0.0))));
    }

    /** A path through a junction comes in two pieces where turning vehicles would wait. */
    private List<Lane> internalLanesOf(XmlElement connection, Map<String, XmlElement> onwardByInternalLane) {
        List<Lane> via = new ArrayList<>();
        XmlElement step = connection;
        while (step != null && step.optional("via") != null) {
            Lane lane = internalLanes.get(step.text("via"));
            if (lane == null) {
                throw step.error("leads via \"" + step.text("via") + "\", which is no internal lane of this network");
            }
            if (via.contains(lane)) {
                throw step.error("leads via \"" + lane.id() + "\" in a circle");
            }
            if (via.size() == SumoLimits.MAX_INTERNAL_LANES) {
                throw connection.error("leads via over " + SumoLimits.MAX_INTERNAL_LANES + " internal lanes");
            }
            via.add(lane);
            step = onwardByInternalLane.get(lane.id());
        }
        return via;
    }

    private void requireDrawn(XmlElement connection, List<Lane> via) {
        Lane from = lane(connection, "from");
        Lane to = lane(connection, "to");
        boolean driven = !from.permissions().and(to.permissions()).isEmpty();
        if (driven && via.isEmpty() && from.shape().last().distanceM(to.shape().first()) > MAX_UNDRAWN_GAP_M) {
            throw connection.error("from " + from.id() + " to " + to.id() + " has no internal lane to drive on;"
                    + " rebuild the map with: netconvert -s " + file.getFileName()
                    + " --no-internal-links false -o rebuilt.net.xml");
        }
    }

    private EdgeEntry edge(XmlElement connection, String end) {
        EdgeEntry entry = edges.get(connection.text(end));
        if (entry == null) {
            throw connection.error("names the unknown edge \"" + connection.text(end) + "\" in " + end
                    + new NearestName(edges.keySet()).hint(connection.text(end)));
        }
        return entry;
    }

    private Lane lane(XmlElement connection, String end) {
        return edge(connection, end).lanes().get(laneIndex(connection, end));
    }

    private int laneIndex(XmlElement connection, String end) {
        double index = connection.number(end + "Lane");
        int count = edge(connection, end).lanes().size();
        if (index < 0 || index >= count || index != Math.rint(index)) {
            throw connection.error("names lane " + connection.text(end + "Lane") + " of edge \"" + connection.text(end)
                    + "\", which has " + count);
        }
        return (int) index;
    }
}
