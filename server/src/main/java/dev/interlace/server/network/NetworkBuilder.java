package dev.interlace.server.network;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a map's edges and connections into tracks that join end to end with no gap. */
public final class NetworkBuilder {
    private static final double MIN_LANE_M = 0.01;
    private static final double MAX_TRIM_M = 5;

    /** An edge whose lanes may still be trimmed. */
    private record Road(String from, String to, List<Lane> lanes) {}

    private record Connection(
            String from, int fromIndex, String to, int toIndex, List<Lane> via, Permissions allowed) {}

    private final Map<String, Road> roads = new LinkedHashMap<>();
    private final List<Connection> connections = new ArrayList<>();
    private final Map<String, Edge> edges = new LinkedHashMap<>();
    private final List<EdgeTracks> tracksByEdge = new ArrayList<>();
    private final List<Track> tracks = new ArrayList<>();
    private final Map<String, List<Intersection.Path>> pathsByIntersection = new LinkedHashMap<>();

    private final List<IntersectionArea> areas = new ArrayList<>();
    private @Nullable Projection projection;

    public void setProjection(Projection value) {
        projection = value;
    }

    /** Adds pavement that wheels may use beside the lanes through an intersection. */
    public void addArea(IntersectionArea area) {
        areas.add(area);
    }

    /** Adds an edge whose lanes lie side by side in the given order. */
    public void addEdge(String id, String fromIntersectionId, String toIntersectionId, List<Lane> lanes) {
        List<Lane> cleaned = new ArrayList<>();
        lanes.forEach(lane -> cleaned.add(clean(lane)));
        checkArgument(roads.put(id, new Road(fromIntersectionId, toIntersectionId, cleaned)) == null, "repeated id");
    }

    private static Lane clean(Lane lane) {
        Polyline shape = Cusps.remove(lane.shape());
        if (shape.lengthM() < MIN_LANE_M) {
            // A lane drawn as a point has no direction, and at this length needs none.
            Point start = shape.first();
            shape = Polyline.through(List.of(start, new Point(start.x() + MIN_LANE_M, start.y())));
        }
        return lane.withShape(shape);
    }

    /**
     * Lets vehicles drive from the end of one lane to the start of another.
     *
     * @param via the lanes inside the intersection, in order; with none, the way is straight
     * @param allowed narrows the lanes' own permissions
     */
    public void connect(String from, int fromIndex, String to, int toIndex, List<Lane> via, Permissions allowed) {
        connections.add(new Connection(from, fromIndex, to, toIndex, List.copyOf(via), allowed));
    }

    /** Call it once. */
    public Network build() {
        checkState(edges.isEmpty(), "already built");
        connections.forEach(this::trimOverlap);
        roads.forEach((id, road) -> {
            Edge edge = new Edge(edges.size(), id, road.from(), road.to(), road.lanes());
            edges.put(id, edge);
            tracksByEdge.add(new EdgeTracks(edge, tracks));
            pathsByIntersection.computeIfAbsent(road.from(), key -> new ArrayList<>());
            pathsByIntersection.computeIfAbsent(road.to(), key -> new ArrayList<>());
        });
        connections.forEach(this::addTurn);
        List<Intersection> intersections = new ArrayList<>();
        pathsByIntersection.forEach((id, paths) -> intersections.add(new Intersection(id, List.copyOf(paths))));
        return new Network(List.copyOf(edges.values()), tracks, intersections, areas, projection);
    }

    /** Where a lane starts before the last has ended, the way between them would run backwards. */
    private void trimOverlap(Connection connection) {
        List<Lane> fromLanes = requireNonNull(roads.get(connection.from())).lanes();
        List<Lane> toLanes = requireNonNull(roads.get(connection.to())).lanes();
        Polyline before = fromLanes.get(connection.fromIndex()).shape();
        Polyline after = toLanes.get(connection.toIndex()).shape();
        if (!Cusps.turnsBack(before.point(before.size() - 2), before.last(), after.first())
                || !Cusps.turnsBack(before.last(), after.first(), after.point(1))) {
            return;
        }
        double trimM = MIN_LANE_M + 1.1 * before.last().distanceM(after.first());
        double fraction = trimM / Math.max(before.lengthM(), after.lengthM());
        if (trimM > MAX_TRIM_M || fraction > 0.9) {
            return;
        }
        if (before.lengthM() > after.lengthM()) {
            Lane lane = fromLanes.get(connection.fromIndex());
            fromLanes.set(connection.fromIndex(), lane.withShape(before.part(0, 1 - fraction)));
        } else {
            Lane lane = toLanes.get(connection.toIndex());
            toLanes.set(connection.toIndex(), lane.withShape(after.part(fraction, 1)));
        }
    }

    private void addTurn(Connection connection) {
        Edge from = requireNonNull(edges.get(connection.from()));
        Edge to = requireNonNull(edges.get(connection.to()));
        int fromIndex = connection.fromIndex();
        int toIndex = connection.toIndex();
        List<Lane> via = connection.via();
        Lane fromLane = from.lanes().get(fromIndex);
        Lane toLane = to.lanes().get(toIndex);
        Permissions permissions =
                connection.allowed().and(fromLane.permissions()).and(toLane.permissions());
        for (Lane lane : via) {
            permissions = permissions.and(lane.permissions());
        }
        if (permissions.isEmpty()) {
            return;
        }
        Track crossing = addCrossing(from, fromLane, toLane, via, permissions);
        List<Track> entries = tracksByEdge.get(to.index()).startingOn(toIndex);
        if (crossing != null) {
            entries.forEach(crossing::leadTo);
            pathsByIntersection
                    .computeIfAbsent(from.toIntersectionId(), key -> new ArrayList<>())
                    .add(new Intersection.Path(crossing, to));
        }
        for (Track exit : tracksByEdge.get(from.index()).endingOn(fromIndex)) {
            (crossing == null ? entries : List.of(crossing)).forEach(exit::leadTo);
        }
        from.addTurn(new Turn(from, fromLane, to, toLane, permissions, crossing));
    }

    private @Nullable Track addCrossing(
            Edge from, Lane fromLane, Lane toLane, List<Lane> via, Permissions permissions) {
        Polyline shape = crossingShape(fromLane.shape(), via, toLane.shape());
        if (shape.size() == 1) {
            if (permissions.equals(fromLane.permissions().and(toLane.permissions()))) {
                return null;
            }
            // Only a track can carry the narrower permissions.
            Point nudged = toLane.shape().at(MIN_LANE_M / 2);
            shape = Polyline.through(List.of(shape.first(), nudged, shape.first()));
        }
        double limitMps = via.stream()
                .mapToDouble(Lane::speedLimitMps)
                .min()
                .orElse(Math.min(fromLane.speedLimitMps(), toLane.speedLimitMps()));
        List<Track.Label> labels = new ArrayList<>();
        double startM = 0;
        for (Lane lane : via) {
            if (labels.isEmpty() || startM < shape.lengthM()) {
                labels.add(new Track.Label(startM, lane.id(), 0));
            }
            startM += lane.shape().lengthM();
        }
        if (labels.isEmpty()) {
            labels.add(new Track.Label(0, fromLane.id() + ">" + toLane.id(), 0));
        }
        double widthM =
                via.stream().mapToDouble(Lane::widthM).min().orElse(Math.min(fromLane.widthM(), toLane.widthM()));
        Track.Rules rules = new Track.Rules(permissions, limitMps, limitMps, widthM);
        Track crossing = new Track(tracks.size(), Track.Kind.CROSSING, from, shape, rules, labels);
        crossing.measureTurn(fromLane.shape(), toLane.shape());
        tracks.add(crossing);
        return crossing;
    }

    private static Polyline crossingShape(Polyline before, List<Lane> via, Polyline after) {
        List<Point> points = new ArrayList<>();
        points.add(before.last());
        via.forEach(lane -> points.addAll(lane.shape().points()));
        points.add(after.first());
        return Cusps.remove(before.point(before.size() - 2), Polyline.through(points), after.point(1));
    }
}
