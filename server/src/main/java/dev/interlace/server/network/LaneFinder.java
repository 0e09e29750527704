package dev.interlace.server.network;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/** Finds the road at a place. Thread-safe. */
public final class LaneFinder {
    /** Further than this from any lane, a place is more likely a mistake than a driveway. */
    public static final int RANGE_M = 100;

    /** How far a lane's direction may be from a wanted heading. */
    private static final double MAX_TURN_RAD = Math.PI / 3;

    private record Piece(Edge edge, Lane lane, double startM, LineSegment line) {
        LanePosition nearest(Coordinate place) {
            return new LanePosition(
                    edge, edge.lanes().indexOf(lane), startM + line.segmentFraction(place) * line.getLength());
        }
    }

    private final STRtree pieces = new STRtree();

    public LaneFinder(Network network) {
        for (Edge edge : network.roads()) {
            for (Lane lane : edge.lanes()) {
                for (int i = 1; i < lane.shape().size(); i++) {
                    Point from = lane.shape().point(i - 1);
                    Point to = lane.shape().point(i);
                    LineSegment line = new LineSegment(from.x(), from.y(), to.x(), to.y());
                    pieces.insert(
                            new Envelope(line.p0, line.p1),
                            new Piece(edge, lane, lane.shape().distanceM(i - 1), line));
                }
            }
        }
        pieces.build();
    }

    /** The nearest position on a lane within range that the class may use. Of equally near ones, the map's first. */
    public Optional<LanePosition> nearest(Point place, OptionalDouble headingRad, VehicleClass vehicleClass) {
        Coordinate here = new Coordinate(place.x(), place.y());
        Envelope around = new Envelope(here);
        around.expandBy(RANGE_M);
        List<?> near = pieces.query(around);
        return near.stream()
                .map(Piece.class::cast)
                .filter(piece -> piece.lane().permissions().allows(vehicleClass)
                        && piece.line().distance(here) <= RANGE_M
                        && (headingRad.isEmpty()
                                || Math.cos(piece.line().angle() - headingRad.getAsDouble()) >= Math.cos(MAX_TURN_RAD)))
                .min(Comparator.<Piece>comparingDouble(piece -> piece.line().distance(here))
                        .thenComparingInt(piece -> piece.edge().index()))
                .map(piece -> piece.nearest(here));
    }
}
