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

    /** Maps close a lane by giving it a limit of about nothing. */
    private static final double MIN_SPEED_LIMIT_MPS = 0.1;

    /** A map repeats a few long lists thousands of times. */
    private final Map<String, Permissions> classLists = new HashMap<>();

    Lane parse(XmlElement lane) {
        double speedLimitMps = lane.number("speed");
        if (speedLimitMps < 0) {
            throw lane.error("has a negative speed");
        }
        return new Lane(
                lane.text("id"),
                shape(lane),
                lane.number("width", DEFAULT_WIDTH_M),
                speedLimitMps,
                speedLimitMps < MIN_SPEED_LIMIT_MPS ? Permissions.NONE : permissions(lane),
                classes(lane.text("changeLeft", "all")),
                classes(lane.text("changeRight", "all")));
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

    private static Polyline shape(XmlElement lane) {
        List<Point> points = new ArrayList<>();
        for (String word : WORDS.split(lane.text("shape"))) {
            List<String> parts = COORDINATES.splitToList(word);
            if (parts.size() < 2 || parts.size() > 3) {
                throw lane.error("has \"" + word + "\" in shape, which is not a point x,y");
            }
            Point point = new Point(lane.parseNumber("shape", parts.get(0)), lane.parseNumber("shape", parts.get(1)));
            if (Math.max(Math.abs(point.x()), Math.abs(point.y())) > MAX_COORDINATE_M) {
                throw lane.error("has \"" + word + "\" in shape, which is off the Earth");
            }
            points.add(point);
        }
        Polyline shape = Polyline.through(points);
        if (shape.lengthM() > MAX_LANE_M) {
            throw lane.error("is longer than 100 km");
        }
        return shape;
    }
}
