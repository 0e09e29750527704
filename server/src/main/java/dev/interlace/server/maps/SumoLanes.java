package dev.interlace.server.maps;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.interlace.server.input.XmlElement;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Permissions;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.VehicleClass;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the attributes of SUMO's {@code <lane>}. */
final class SumoLanes {
    private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
    private static final Splitter COORDINATES = Splitter.on(',');
    private static final double DEFAULT_WIDTH_M = 3.2;

    /** Wider than the Earth. Beyond it, doubles would soon lose the precision that spacing relies on. */
    private static final double MAX_COORDINATE_M = 1e8;

    private static final double MAX_LANE_M = 1e5;

    private static final int MAX_POINTS = 50_000;
    private static final int MAX_WIDTH_M = 100;

    /** Above 1,000 km/h, which some maps write for no limit. */
    private static final int MAX_SPEED_LIMIT_MPS = 300;

    /** SUMO's mark for a width that is not given. */
    private static final double NO_WIDTH = -1;

    /** Maps close a lane by giving it a limit of about nothing. */
    private static final double MIN_SPEED_LIMIT_MPS = 0.1;

    /** A map repeats a few long lists thousands of times. */
    private final Map<String, Permissions> classLists = new HashMap<>();

    private int lanesWithHeights;

    Lane parse(XmlElement lane) {
        double speedLimitMps = lane.numberWithin("speed", 0, MAX_SPEED_LIMIT_MPS);
        if (lane.optional("length") != null) {
            // It is not used, but a map in which it is absurd has been damaged.
            lane.numberWithin("length", 0, (long) MAX_COORDINATE_M);
        }
        return new Lane(
                lane.text("id"),
                shape(lane),
                lane.number("width", NO_WIDTH) == NO_WIDTH
                        ? DEFAULT_WIDTH_M
                        : lane.numberWithin("width", 0, MAX_WIDTH_M),
                speedLimitMps,
                speedLimitMps < MIN_SPEED_LIMIT_MPS ? Permissions.NONE : permissions(lane),
                classes(lane.text("changeLeft", "all")),
                classes(lane.text("changeRight", "all")));
    }

    int lanesWithHeights() {
        return lanesWithHeights;
    }

    /** Who may use a lane or a connection. */
    Permissions permissions(XmlElement element) {
        return classes(element.text("allow", "all")).without(classes(element.text("disallow", "")));
    }

    private Permissions classes(String list) {
        return classLists.computeIfAbsent(list, SumoLanes::parseClasses);
    }

    private static Permissions parseClasses(String list) {
        Permissions permissions = Permissions.NONE;
        for (String name : WORDS.split(list)) {
            permissions = permissions.or(
                    name.equals("all")
                            ? Permissions.ALL
                            : VehicleClass.named(name).map(Permissions::of).orElse(Permissions.NONE));
        }
        return permissions;
    }

    /** Empty for a junction that is not drawn. */
    static Optional<Polyline> outline(XmlElement junction) {
        return Optional.of(points(junction, junction.text("shape", "")))
                .filter(points -> !points.isEmpty())
                .map(SumoLanes::line);
    }

    private Polyline shape(XmlElement lane) {
        List<double[]> points = points(lane, lane.text("shape"));
        if (points.isEmpty()) {
            throw lane.error("has no shape");
        }
        lanesWithHeights += points.stream().anyMatch(point -> point.length == 3 && point[2] != 0) ? 1 : 0;
        Polyline shape = line(points);
        if (shape.lengthM() > MAX_LANE_M) {
            throw lane.error("is longer than 100 km");
        }
        return shape;
    }

    private static List<double[]> points(XmlElement element, String shape) {
        List<double[]> points = new ArrayList<>();
        for (String word : WORDS.split(shape)) {
            if (points.size() == MAX_POINTS) {
                throw element.error("has over " + MAX_POINTS + " points in shape");
            }
            points.add(coordinates(element, word));
        }
        return points;
    }

    private static Polyline line(List<double[]> points) {
        return Polyline.through(
                points.stream().map(point -> new Point(point[0], point[1])).toList());
    }

    private static double[] coordinates(XmlElement lane, String word) {
        List<String> parts = COORDINATES.splitToList(word);
        if (parts.size() < 2 || parts.size() > 3) {
            throw lane.error("has \"" + word + "\" in shape, which is not a point x,y");
        }
        double[] coordinates = new double[parts.size()];
        for (int i = 0; i < coordinates.length; i++) {
            coordinates[i] = lane.parseNumber("shape", parts.get(i));
            if (Math.abs(coordinates[i]) > MAX_COORDINATE_M) {
                throw lane.error("has \"" + word + "\" in shape, which is off the Earth");
            }
        }
        return coordinates;
    }
}
