package dev.interlace.server.maps;

import static com.google.common.base.Preconditions.checkArgument;

import dev.interlace.server.input.InputException;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.network.Permissions;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The paper's network: a grid of intersections, each with four entries, four exits and twelve paths. Roads have one
 * lane each way and, as in the paper's model, one speed limit that holds in turns too.
 *
 * <p>Intersection {@code x2y3} is in column 2 and row 3, counted from 1 in the south-west. Roads lead out to a ring of
 * dead ends in columns and rows 0 and n + 1. The edge from there to the east is {@code x2y3-x3y3}.
 */
public record Grid(int columns, int rows) {
    public static final double BLOCK_M = 200;
    public static final double SPEED_LIMIT_MPS = 13.89;
    public static final int MAX_SIDE = 200;

    private static final double LANE_WIDTH_M = 3.2;

    /** From the centre of an intersection to where its lanes begin. */
    private static final double SETBACK_M = 7.2;

    private static final int SEGMENTS_PER_TURN = 6;
    private static final List<Node> STEPS = List.of(new Node(1, 0), new Node(0, 1), new Node(-1, 0), new Node(0, -1));

    private record Node(int column, int row) {
        Node plus(Node step) {
            return new Node(column + step.column, row + step.row);
        }

        String id() {
            return "x" + column + "y" + row;
        }
    }

    private record Road(Node from, Node to) {
        String id() {
            return from.id() + "-" + to.id();
        }
    }

    public Grid {
        checkArgument(
                Math.min(columns, rows) >= 1 && Math.max(columns, rows) <= MAX_SIDE,
                "a grid has 1 to %s columns and rows",
                MAX_SIDE);
    }

    /** Reads the value of {@code --grid}. */
    public static Grid parse(String text) {
        Matcher size = Pattern.compile("([1-9]\\d{0,2})[xX]([1-9]\\d{0,2})").matcher(text);
        if (!size.matches() || Math.max(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2))) > MAX_SIDE) {
            throw new InputException(
                    "--grid is \"" + text + "\" and must be like 5x5, with sides from 1 to " + MAX_SIDE);
        }
        return new Grid(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2)));
    }

    public Network build() {
        NetworkBuilder builder = new NetworkBuilder();
        Map<Road, Polyline> edges = new HashMap<>();
        for (int column = 1; column <= columns; column++) {
            for (int row = 1; row <= rows; row++) {
                addIntersection(builder, edges, new Node(column, row));
            }
        }
        return builder.build();
    }

    private static void addIntersection(NetworkBuilder builder, Map<Road, Polyline> edges, Node centre) {
        int paths = 0;
        for (Node entry : STEPS) {
            Road in = new Road(centre.plus(entry), centre);
            Polyline from = edges.computeIfAbsent(in, road -> addEdge(builder, road));
            for (Node exit : STEPS) {
                if (!exit.equals(entry)) {
                    Road out = new Road(centre, centre.plus(exit));
                    Polyline shape = path(from, edges.computeIfAbsent(out, road -> addEdge(builder, road)), entry);
                    Lane via = Lane.open(":" + centre.id() + "_" + paths++, shape, LANE_WIDTH_M, SPEED_LIMIT_MPS);
                    builder.connect(in.id(), 0, out.id(), 0, List.of(via), Permissions.ALL);
                }
            }
        }
    }

    private static Polyline addEdge(NetworkBuilder builder, Road road) {
        int east = road.to().column() - road.from().column();
        int north = road.to().row() - road.from().row();
        double x = road.from().column() * BLOCK_M + north * LANE_WIDTH_M / 2;
        double y = road.from().row() * BLOCK_M - east * LANE_WIDTH_M / 2;
        double endM = BLOCK_M - SETBACK_M;
        Polyline shape = Polyline.through(List.of(
                new Point(x + east * SETBACK_M, y + north * SETBACK_M), new Point(x + east * endM, y + north * endM)));
        Lane lane = Lane.open(road.id() + "_0", shape, LANE_WIDTH_M, SPEED_LIMIT_MPS);
        builder.addEdge(road.id(), road.from().id(), road.to().id(), List.of(lane));
        return shape;
    }

    /** A straight line, or a parabola that meets both lanes without a kink. */
    private static Polyline path(Polyline from, Polyline to, Node entry) {
        Point start = from.last();
        Point end = to.first();
        Point corner = entry.row() == 0 ? new Point(end.x(), start.y()) : new Point(start.x(), end.y());
        if (corner.distanceM(end) < Polyline.SAME_POINT_M) {
            return Polyline.through(List.of(start, end));
        }
        List<Point> points = new ArrayList<>();
        for (int i = 0; i <= SEGMENTS_PER_TURN; i++) {
            double f = (double) i / SEGMENTS_PER_TURN;
            points.add(start.towards(corner, f).towards(corner.towards(end, f), f));
        }
        return Polyline.through(points);
    }
}
