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

    private Polyline shape(XmlElement lane) {
        List<Point> points = new ArrayList<>();
        boolean hasHeight = false;
        for (String word : WORDS.split(lane.text("shape"))) {
            if (points.size() == MAX_POINTS) {
                throw lane.error("has over " + MAX_POINTS + " points in shape");
            }
            double[] coordinates = coordinates(lane, word);
            points.add(new Point(coordinates[0], coordinates[1]));
            hasHeight |= coordinates.length == 3 && coordinates[2] != 0;
        }
        if (points.isEmpty()) {
            throw lane.error("has no shape");
        }
        lanesWithHeights += hasHeight ? 1 : 0;
        Polyline shape = Polyline.through(points);
        if (shape.lengthM() > MAX_LANE_M) {
            throw lane.error("is longer than 100 km");
        }
        return shape;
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
