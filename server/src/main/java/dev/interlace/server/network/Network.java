package dev.interlace.server.network;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A road network. Make one with {@link NetworkBuilder}. */
public final class Network {
    private final List<Edge> edges;
    private final List<Track> tracks;
    private final List<IntersectionArea> areas;
    private final @Nullable Projection projection;
    private final ImmutableMap<String, Edge> edgesById;
    private final ImmutableMap<String, Intersection> intersectionsById;
    private final Supplier<NearestName> edgeNames;
    private final Supplier<Map<String, EdgeLane>> lanesById = Suppliers.memoize(this::indexLanes);
    private final Supplier<NearestName> laneNames =
            Suppliers.memoize(() -> new NearestName(lanesById.get().keySet()));

    Network(
            List<Edge> edges,
            List<Track> tracks,
            List<Intersection> intersections,
            List<IntersectionArea> areas,
            @Nullable Projection projection) {
        this.areas = List.copyOf(areas);
        this.projection = projection;
        this.edges = List.copyOf(edges);
        this.tracks = List.copyOf(tracks);
        this.edgesById = Maps.uniqueIndex(edges, Edge::id);
        this.intersectionsById = Maps.uniqueIndex(intersections, Intersection::id);
        this.edgeNames = Suppliers.memoize(() -> new NearestName(edgesById.keySet()));
    }

    /** Every edge of the map, also those with no lane for road vehicles. */
    public List<Edge> edges() {
        return edges;
    }

    /** The edges that have a lane for road vehicles. */
    public List<Edge> roads() {
        return edges.stream().filter(edge -> !edge.tracks().isEmpty()).toList();
    }

    public List<Track> tracks() {
        return tracks;
    }

    public List<Intersection> intersections() {
        return intersectionsById.values().asList();
    }

    /** For those intersections whose outlines the map draws. */
    public List<IntersectionArea> intersectionAreas() {
        return areas;
    }

    public Optional<Projection> projection() {
        return Optional.ofNullable(projection);
    }

    public Optional<Edge> edge(String id) {
        return Optional.ofNullable(edgesById.get(id));
    }

    /** What to put at the end of a message about an unknown edge; see {@link NearestName#hint}. */
    public String edgeHint(String unknownId) {
        return edgeNames.get().hint(unknownId);
    }

    /** Only of those that some road vehicle may use. */
    public Optional<EdgeLane> lane(String id) {
        return Optional.ofNullable(lanesById.get().get(id));
    }

    /** As {@link #edgeHint}. */
    public String laneHint(String unknownId) {
        return laneNames.get().hint(unknownId);
    }

    private Map<String, EdgeLane> indexLanes() {
        Map<String, EdgeLane> lanes = new LinkedHashMap<>();
        for (Edge edge : edges) {
            for (int i = 0; i < edge.lanes().size(); i++) {
                if (!edge.lanes().get(i).permissions().isEmpty()) {
                    lanes.put(edge.lanes().get(i).id(), new EdgeLane(edge, i));
                }
            }
        }
        return lanes;
    }

    public Optional<Intersection> intersection(String id) {
        return Optional.ofNullable(intersectionsById.get(id));
    }
}
