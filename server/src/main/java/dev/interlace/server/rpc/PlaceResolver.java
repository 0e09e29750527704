package dev.interlace.server.rpc;

import com.google.common.base.Suppliers;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.EdgeLane;
import dev.interlace.server.network.LaneFinder;
import dev.interlace.server.network.LanePosition;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Projection;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.rpc.JoinParser.RefusedException;
import dev.interlace.v1.LonLat;
import dev.interlace.v1.Place;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;

/** Finds the edge or the position that a {@link Place} means. Thread-safe. */
final class PlaceResolver {
    private static final String WGS84 = "+proj=longlat +datum=WGS84 +no_defs";

    /** A map may give a lane another length than its shape has, by about this much. */
    private static final double SPARE_SHARE = 0.1;

    private static final double SPARE_M = 5;

    private final Network network;

    /** Made on first use, as most fleets name edges. */
    private final Supplier<LaneFinder> lanes;

    private @Nullable CoordinateTransform fromWgs84;

    PlaceResolver(Network network) {
        this.network = network;
        this.lanes = Suppliers.memoize(() -> new LaneFinder(network));
    }

    static boolean isExact(Place place) {
        return place.hasLaneId() || place.hasOffsetM() || place.getExact() || place.hasStop();
    }

    /** {@code role} names the field, for messages. */
    Edge edge(String role, Place place, VehicleClass vehicleClass) throws RefusedException {
        return find(role, place, vehicleClass, 0).edge();
    }

    /** The place's position, which for a whole edge or lane has that offset. */
    LanePosition position(String role, Place place, VehicleClass vehicleClass, double offsetM) throws RefusedException {
        LanePosition found = find(role, place, vehicleClass, offsetM);
        if (place.hasPoint() || place.hasLonLat()) {
            if (place.hasOffsetM()) {
                throw invalid(role + " has offset_m, which needs an edge_id or a lane_id");
            }
            return isExact(place) ? found : new LanePosition(found.edge(), LanePosition.ANY_LANE, offsetM);
        }
        if (place.getExact()) {
            throw invalid(role + " has exact, which needs coordinates; give an edge or a lane an offset_m");
        }
        if (!place.hasOffsetM()) {
            return found;
        }
        double lengthM =
                found.edge().lanes().get(Math.max(0, found.lane())).shape().lengthM();
        if (!(Math.abs(place.getOffsetM()) <= (1 + SPARE_SHARE) * lengthM + SPARE_M)) {
            throw invalid(role + " has an offset_m of " + place.getOffsetM() + ", and edge " + found.edge() + " is "
                    + Math.round(lengthM) + " m long");
        }
        return new LanePosition(found.edge(), found.lane(), place.getOffsetM());
    }

    private LanePosition find(String role, Place place, VehicleClass vehicleClass, double offsetM)
            throws RefusedException {
        return switch (place.getWhereCase()) {
            case EDGE_ID -> new LanePosition(named(role, place.getEdgeId()), LanePosition.ANY_LANE, offsetM);
            case LANE_ID -> onLane(role, place.getLaneId(), offsetM);
            case POINT ->
                nearest(
                        role,
                        new Point(place.getPoint().getXM(), place.getPoint().getYM()),
                        place,
                        vehicleClass);
            case LON_LAT -> nearest(role, project(role, place.getLonLat()), place, vehicleClass);
            case WHERE_NOT_SET -> throw invalid(role + " is missing");
        };
    }

    private Edge named(String role, String id) throws RefusedException {
        return network.edge(id)
                .orElseThrow(() -> new RefusedException(
                        EndReason.UNKNOWN_PLACE,
                        "unknown " + role + " edge " + ClientText.quoted(id) + network.edgeHint(id)));
    }

    private LanePosition onLane(String role, String id, double offsetM) throws RefusedException {
        EdgeLane lane = network.lane(id)
                .orElseThrow(() -> new RefusedException(
                        EndReason.UNKNOWN_PLACE,
                        "unknown " + role + " lane " + ClientText.quoted(id) + network.laneHint(id)));
        return new LanePosition(lane.edge(), lane.index(), offsetM);
    }

    private LanePosition nearest(String role, Point point, Place place, VehicleClass vehicleClass)
            throws RefusedException {
        if (!Double.isFinite(point.x() + point.y() + place.getHeadingRad())) {
            throw invalid(role + " has a number that is not finite");
        }
        OptionalDouble headingRad =
                place.hasHeadingRad() ? OptionalDouble.of(place.getHeadingRad()) : OptionalDouble.empty();
        return lanes.get()
                .nearest(point, headingRad, vehicleClass)
                .orElseThrow(() -> new RefusedException(
                        EndReason.UNKNOWN_PLACE,
                        "no lane for class " + vehicleClass.sumoName()
                                + (place.hasHeadingRad() ? " with that heading" : "")
                                + " is within " + LaneFinder.RANGE_M + " m of the " + role + ", which is at ("
                                + Math.round(point.x()) + ", " + Math.round(point.y()) + ") on the map"));
    }

    /** A transform keeps scratch values. */
    private synchronized Point project(String role, LonLat place) throws RefusedException {
        if (!(Math.abs(place.getLonDeg()) <= 180 && Math.abs(place.getLatDeg()) <= 90)) {
            throw invalid(role + " must have lon_deg from -180 to 180 and lat_deg from -90 to 90");
        }
        Projection projection = network.projection()
                .orElseThrow(() -> invalid(role + " is a longitude and latitude, and this map has no projection"));
        try {
            if (fromWgs84 == null) {
                CRSFactory systems = new CRSFactory();
                CoordinateReferenceSystem map = systems.createFromParameters("map", projection.proj());
                fromWgs84 = new CoordinateTransformFactory()
                        .createTransform(systems.createFromParameters("WGS84", WGS84), map);
            }
            ProjCoordinate found =
                    fromWgs84.transform(new ProjCoordinate(place.getLonDeg(), place.getLatDeg()), new ProjCoordinate());
            return new Point(
                    found.x + projection.offset().x(),
                    found.y + projection.offset().y());
        } catch (Proj4jException | IllegalArgumentException | IllegalStateException e) {
            throw invalid(
                    role + " cannot be projected with " + ClientText.quoted(projection.proj()) + ": " + e.getMessage());
        }
    }

    private static RefusedException invalid(String detail) {
        return new RefusedException(EndReason.INVALID_REQUEST, detail);
    }
}
