package dev.interlace.server.steering;

import dev.interlace.server.network.IntersectionArea;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateList;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryComponentFilter;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Where wheels may roll: every lane of a carriageway, whatever its direction, and intersections less their footways.
 * It is indexed cell by cell as it is asked about. Not thread-safe.
 */
final class Pavement {
    private static final double CELL_M = 4;

    /** A power of two. */
    private static final int RECENT_CELLS = 1024;

    /** More than any map has, and with bits all over, so that keys spread in a hash table. */
    private static final long CELLS_IN_A_COLUMN = 0x9E37_79B1L;

    /** Pavement further from a point than this is not looked for. */
    private static final double RANGE_M = 3;

    /** Footways are drawn up to an intersection's outline, and rounding must leave no sliver of pavement there. */
    private static final double FOOTWAY_MARGIN_M = 0.05;

    private static final GeometryFactory GEOMETRY = new GeometryFactory();

    /** The paved part of an intersection, as rings that enclose it by the even-odd rule. */
    private record Area(List<Coordinate[]> rings) {
        boolean contains(Coordinate place) {
            boolean inside = false;
            for (Coordinate[] ring : rings) {
                inside ^= PointLocation.isInRing(place, ring);
            }
            return inside;
        }
    }

    private record Cell(long key, List<Strip> strips, List<Area> areas) {}

    private final STRtree byPlace = new STRtree();
    private final Map<Long, Cell> cells = new HashMap<>();

    /** A fit asks about the same few cells again and again, and this answers without boxing a key. */
    private final @Nullable Cell[] recent = new Cell[RECENT_CELLS];

    private final IdentityHashMap<IntersectionArea, Area> areas = new IdentityHashMap<>();

    Pavement(Network network) {
        for (Track track : network.tracks()) {
            if (track.kind() != Track.Kind.LANE_CHANGE && track.permissions().isCarriageway()) {
                Envelope envelope = track.shape().envelope();
                envelope.expandBy(track.widthM() / 2);
                byPlace.insert(envelope, track);
            }
        }
        network.intersectionAreas()
                .forEach(area -> byPlace.insert(area.outline().envelope(), area));
    }

    /** Lowers the offset to the point's own from the pavement, if that is less. It is 0 or less on the pavement. */
    void narrow(double x, double y, SignedDistance offset) {
        Cell cell = cell((long) Math.floor(x / CELL_M), (long) Math.floor(y / CELL_M));
        for (int i = 0; i < cell.strips().size() && offset.distanceM > 0; i++) {
            Strip strip = cell.strips().get(i);
            double footM = strip.footM(x, y);
            double rangeM = offset.distanceM + strip.halfWidthM();
            if (strip.squaredDistance(x, y, footM) < rangeM * rangeM) {
                strip.measure(x, y, footM, strip.halfWidthM(), offset);
            }
        }
        for (int i = 0; i < cell.areas().size() && offset.distanceM > 0; i++) {
            if (cell.areas().get(i).contains(new Coordinate(x, y))) {
                offset.distanceM = 0;
            }
        }
    }

    void forget() {
        cells.clear();
        Arrays.fill(recent, null);
        areas.clear();
    }

    private Cell cell(long column, long row) {
        long key = column * CELLS_IN_A_COLUMN + row;
        int slot = (int) key & (RECENT_CELLS - 1);
        Cell cell = recent[slot];
        if (cell == null || cell.key() != key) {
            cell = indexed(key, column, row);
            recent[slot] = cell;
        }
        return cell;
    }

    private Cell indexed(long key, long column, long row) {
        return cells.computeIfAbsent(key, unused -> {
            Envelope near = new Envelope(column * CELL_M, (column + 1) * CELL_M, row * CELL_M, (row + 1) * CELL_M);
            near.expandBy(RANGE_M);
            Cell cell = new Cell(key, new ArrayList<>(), new ArrayList<>());
            byPlace.query(near, item -> add(item, near, cell));
            return cell;
        });
    }

    private void add(Object item, Envelope near, Cell cell) {
        if (item instanceof Track track) {
            addStrips(track.shape(), track.widthM() / 2, near, cell);
            return;
        }
        Area area = areas.computeIfAbsent((IntersectionArea) item, Pavement::pavedPart);
        cell.areas().add(area);
        for (Coordinate[] ring : area.rings()) {
            List<Point> corners = Arrays.stream(ring)
                    .map(corner -> new Point(corner.x, corner.y))
                    .toList();
            addStrips(Polyline.through(corners), 0, near, cell);
        }
    }

    private static void addStrips(Polyline line, double halfWidthM, Envelope near, Cell cell) {
        for (int i = 1; i < line.size(); i++) {
            Strip strip = Strip.between(line.point(i - 1), line.point(i), halfWidthM);
            if (strip.envelope().intersects(near)) {
                cell.strips().add(strip);
            }
        }
    }

    private static Area pavedPart(IntersectionArea area) {
        Geometry paved = polygon(area.outline());
        if (area.footwayWidthM() > 0) {
            paved = paved.buffer(-area.footwayWidthM(), 2);
        }
        for (Polyline footway : area.footways()) {
            paved = OverlayNGRobust.overlay(paved, polygon(footway).buffer(FOOTWAY_MARGIN_M, 1), OverlayNG.DIFFERENCE);
        }
        List<Coordinate[]> rings = new ArrayList<>();
        paved.apply((GeometryComponentFilter) part -> {
            if (part instanceof LinearRing && !part.isEmpty()) {
                rings.add(part.getCoordinates());
            }
        });
        return new Area(rings);
    }

    /** Maps draw outlines that cross themselves or have no area. */
    private static Geometry polygon(Polyline outline) {
        CoordinateList ring = new CoordinateList();
        outline.points().forEach(corner -> ring.add(new Coordinate(corner.x(), corner.y()), false));
        ring.closeRing();
        return ring.size() < 4
                ? GEOMETRY.createPolygon()
                : GeometryFixer.fix(GEOMETRY.createPolygon(ring.toCoordinateArray()));
    }
}
