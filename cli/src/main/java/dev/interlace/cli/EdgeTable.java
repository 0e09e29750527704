package dev.interlace.cli;

import static dev.interlace.simulator.output.CsvText.keptAsText;

import com.google.common.base.CaseFormat;
import dev.interlace.server.maps.RoadMap;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Reachability;
import dev.interlace.simulator.output.CsvText;
import java.util.List;
import java.util.Locale;

/** A map's roads as a table, in which to look up the ids for a file of trips. */
final class EdgeTable {
    private static final List<String> HEADER = List.of(
            "id",
            "street",
            "from_intersection",
            "to_intersection",
            "lanes",
            "length_m",
            "speed_limit_mps",
            "start_x_m",
            "start_y_m",
            "end_x_m",
            "end_y_m",
            "reach");

    private EdgeTable() {}

    static String csv(RoadMap map, Reachability reachability) {
        return CsvText.of(
                HEADER,
                map.network().roads().stream()
                        .map(edge -> row(edge, map, reachability))
                        .toList());
    }

    private static List<String> row(Edge edge, RoadMap map, Reachability reachability) {
        List<Lane> lanes = edge.roadLanes();
        Polyline shape = lanes.get(0).shape();
        return List.of(
                keptAsText(edge.id()),
                keptAsText(map.streetNames().getOrDefault(edge.id(), "")),
                keptAsText(edge.fromIntersectionId()),
                keptAsText(edge.toIntersectionId()),
                String.valueOf(lanes.size()),
                decimal(shape.lengthM()),
                decimal(lanes.stream().mapToDouble(Lane::speedLimitMps).max().orElseThrow()),
                decimal(shape.first().x()),
                decimal(shape.first().y()),
                decimal(shape.last().x()),
                decimal(shape.last().y()),
                CaseFormat.UPPER_UNDERSCORE.to(
                        CaseFormat.LOWER_HYPHEN, reachability.of(edge).name()));
    }

    private static String decimal(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }
}
