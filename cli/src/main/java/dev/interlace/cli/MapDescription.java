package dev.interlace.cli;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.errorprone.annotations.FormatMethod;
import dev.interlace.server.maps.RoadMap;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Reachability;
import dev.interlace.server.network.VehicleClass;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** What inspect prints. */
final class MapDescription {
    private static final int NAMED_EDGES = 5;
    private static final int NAMED_WARNINGS = 10;
    private static final int MAX_LINE_LENGTH = 200;
    private static final List<VehicleClass> COMMON_CLASSES = List.of(
            VehicleClass.PASSENGER, VehicleClass.BUS, VehicleClass.DELIVERY, VehicleClass.TRUCK, VehicleClass.BICYCLE);

    /** A map's ids must not be able to steer the terminal. */
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private final RoadMap map;
    private final List<Edge> roads;
    private final List<String> lines = new ArrayList<>();

    MapDescription(
            RoadMap map, VehicleClass vehicleClass, Reachability reachability, @Nullable UndrivableTurns closed) {
        this.map = map;
        this.roads = map.network().roads();
        addContents();
        addSkipped();
        addReach(vehicleClass, reachability);
        Optional.ofNullable(closed).ifPresent(this::addClosedTurns);
        addWarnings();
    }

    List<String> lines() {
        return lines;
    }

    private void addContents() {
        List<Lane> lanes =
                roads.stream().flatMap(edge -> edge.roadLanes().stream()).toList();
        Envelope area = new Envelope();
        lanes.forEach(lane -> area.expandToInclude(lane.shape().envelope()));
        double lengthM = roads.stream()
                .mapToDouble(edge -> edge.roadLanes().get(0).shape().lengthM())
                .sum();
        DoubleSummaryStatistics limitsKmph =
                lanes.stream().mapToDouble(lane -> 3.6 * lane.speedLimitMps()).summaryStatistics();
        long intersections = roads.stream()
                .flatMap(edge -> Stream.of(edge.fromIntersectionId(), edge.toIntersectionId()))
                .distinct()
                .count();
        add(text("Holds, in %,.0f m by %,.0f m", area.getWidth(), area.getHeight()));
        count(roads.size(), text("edges, %,.1f km in all", lengthM / 1000));
        count(
                lanes.size(),
                text("lanes, with limits from %.0f to %.0f km/h", limitsKmph.getMin(), limitsKmph.getMax()));
        count(intersections, "intersections and dead ends");
        count(roads.stream().mapToLong(edge -> edge.turns().size()).sum(), "turns from lane to lane");
        COMMON_CLASSES.forEach(each -> count(edgesOpenTo(each), "edges open to class " + each.sumoName()));
    }

    private long edgesOpenTo(VehicleClass vehicleClass) {
        return roads.stream()
                .filter(edge -> edge.lanes().stream()
                        .anyMatch(lane -> lane.permissions().allows(vehicleClass)))
                .count();
    }

    private void addSkipped() {
        heading(map.skipped().isEmpty() ? "Skipped nothing" : "Skipped");
        map.skipped().forEachEntry((kind, count) -> count(count, kind.inWords()));
    }

    private void addReach(VehicleClass vehicleClass, Reachability reachability) {
        heading("Edges by reach, for class " + vehicleClass.sumoName()
                + (reachability.hasMainPart() ? "" : "; the map has no loop"));
        ListMultimap<Reachability.Role, Edge> byRole = Multimaps.index(roads, reachability::of);
        for (Reachability.Role role : Reachability.Role.values()) {
            List<Edge> edges = byRole.get(role);
            if (!edges.isEmpty()) {
                count(edges.size(), reachability.hasMainPart() ? byMainPart(role) : byNeighbours(role));
                if (role != Reachability.Role.BOTH_WAYS) {
                    add("      " + examples(edges));
                }
            }
        }
    }

    private static String byMainPart(Reachability.Role role) {
        return switch (role) {
            case BOTH_WAYS -> "the main part, with a route from each to each";
            case ORIGIN_ONLY -> "leading to the main part, but out of its reach";
            case DESTINATION_ONLY -> "reached from the main part, with no way back";
            case CUT_OFF -> "with no way to or from the main part";
            case FORBIDDEN -> "closed to the class";
        };
    }

    private static String byNeighbours(Reachability.Role role) {
        return switch (role) {
            case BOTH_WAYS -> "with a way in and a way out";
            case ORIGIN_ONLY -> "with no way in";
            case DESTINATION_ONLY -> "with no way out";
            case CUT_OFF -> "with no way in and no way out";
            case FORBIDDEN -> byMainPart(role);
        };
    }

    private static String examples(List<Edge> edges) {
        return edges.stream().limit(NAMED_EDGES).map(Edge::id).collect(joining(" "))
                + (edges.size() > NAMED_EDGES ? " ..." : "");
    }

    private void addClosedTurns(UndrivableTurns closed) {
        heading(text(
                "Too tight for a steered %s of %.1f m by %.1f m",
                closed.vehicle().vehicleClass().sumoName(),
                closed.vehicle().lengthM(),
                closed.vehicle().widthM()));
        count(closed.places().size(), "turns and bends, which the reach above leaves open");
        closed.places().forEach(place -> add("      " + place));
    }

    private void addWarnings() {
        List<String> warnings = map.warnings();
        if (!warnings.isEmpty()) {
            heading("Warnings from netconvert");
            warnings.stream().limit(NAMED_WARNINGS).forEach(warning -> add("  " + warning));
        }
        if (warnings.size() > NAMED_WARNINGS) {
            add("  and " + (warnings.size() - NAMED_WARNINGS) + " more");
        }
    }

    private void heading(String heading) {
        add("");
        add(heading);
    }

    private void count(long count, String what) {
        add(text("  %-60s%,9d", what, count));
    }

    private void add(String line) {
        lines.add(Ascii.truncate(UNPRINTABLE.matcher(line).replaceAll("?"), MAX_LINE_LENGTH, "..."));
    }

    @FormatMethod
    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
