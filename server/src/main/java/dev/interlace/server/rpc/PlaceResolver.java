package dev.interlace.server.rpc;

import com.google.common.base.Suppliers;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.LaneFinder;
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

/** Finds the edge that a {@link Place} means. Thread-safe. */
final class PlaceResolver {
    private static final String WGS84 = "+proj=longlat +datum=WGS84 +no_defs";

    private final Network network;

    /** Made on first use, as most fleets name edges. */
    private final Supplier<LaneFinder> lanes;

    private @Nullable CoordinateTransform fromWgs84;

    PlaceResolver(Network network) {
        this.network = network;
        this.lanes = Suppliers.memoize(() -> new LaneFinder(network));
    }

    /** {@code role} names the field, for messages. */
    Edge edge(String role, Place place, VehicleClass vehicleClass) throws RefusedException {
        return switch (place.getWhereCase()) {
            case EDGE_ID -> named(role, place.getEdgeId());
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

    private Edge nearest(String role, Point point, Place place, VehicleClass vehicleClass) throws RefusedException {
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
