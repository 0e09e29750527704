package dev.interlace.server.rpc;

import static dev.interlace.server.rpc.ClientText.quoted;

import com.google.common.base.CharMatcher;
import com.google.common.hash.Hashing;
import com.google.protobuf.ByteString;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.JoinRequest;
import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Stop;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.LanePosition;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.Target;
import dev.interlace.server.routing.Targets;
import dev.interlace.v1.Join;
import dev.interlace.v1.Place;
import dev.interlace.v1.Redirect;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Checks a Join against the limits that the protocol states, so that nothing absurd gets near the timetable. */
final class JoinParser {
    private static final int MAX_ID_LENGTH = 128;
    private static final int MIN_SECRET_BYTES = 16;
    private static final int MAX_SECRET_BYTES = 64;
    private static final int MAX_VIA_EDGES = 100;
    private static final int MAX_PRIORITY = 100;
    private static final int MAX_STOP_S = 3600;

    /** As long as a whole trip may take. A vehicle at a stop blocks its lane. */
    private static final int MAX_UNTIL_S = 7200;

    /** A Join that cannot start a trip. */
    static final class RefusedException extends Exception {
        private static final long serialVersionUID = 1L;

        final EndReason reason;
        final String detail;

        RefusedException(EndReason reason, String detail) {
            super(detail, null, false, false);
            this.reason = reason;
            this.detail = detail;
        }
    }

    private final PlaceResolver places;
    private final double maxAdvanceS;

    JoinParser(Network network, double maxAdvanceS) {
        this.maxAdvanceS = maxAdvanceS;
        this.places = new PlaceResolver(network);
    }

    /** A quote starts no trip, and so needs no secret. */
    JoinRequest parseForQuote(Join join, double nowS) throws RefusedException {
        return parse(
                join.toBuilder()
                        .setTripSecret(ByteString.copyFrom(new byte[MIN_SECRET_BYTES]))
                        .build(),
                nowS);
    }

    JoinRequest parse(Join join, double nowS) throws RefusedException {
        String id = join.getVehicleId();
        int idLength = id.codePointCount(0, id.length());
        require(idLength >= 1 && idLength <= MAX_ID_LENGTH, "vehicle_id must have 1 to 128 characters");
        require(CharMatcher.javaIsoControl().matchesNoneOf(id), "vehicle_id has a control character");
        int secretBytes = join.getTripSecret().size();
        require(
                secretBytes >= MIN_SECRET_BYTES && secretBytes <= MAX_SECRET_BYTES,
                "trip_secret must have 16 to 64 bytes");
        requireNotNegative("round_trip_s", join.getRoundTripS());
        requireNotNegative("departure_speed_mps", join.getDepartureSpeedMps());
        require(Double.isFinite(join.getClockReplyTimeS()), "clock_reply_time_s is " + join.getClockReplyTimeS());
        double departureS = join.getEarliestDepartureTimeS();
        require(Double.isFinite(departureS), "earliest_departure_time_s is " + departureS);
        require(
                departureS <= nowS + maxAdvanceS,
                "earliest_departure_time_s is more than " + Math.round(maxAdvanceS) + " s ahead (--max-advance)");
        double priority = join.getPriority() == 0 ? 1 : join.getPriority();
        require(priority >= 1 && priority <= MAX_PRIORITY, "priority is " + priority + " and must be from 1 to 100");
        Vehicle vehicle = vehicle(join);
        Itinerary itinerary = new Itinerary(
                vehicle,
                waypoints(join, vehicle.vehicleClass()),
                Math.max(departureS, nowS),
                join.getDepartureSpeedMps(),
                priority,
                targets(join, vehicle, Math.max(departureS, nowS)));
        return new JoinRequest(
                id,
                Hashing.sha256().hashBytes(join.getTripSecret().toByteArray()),
                join.getHeldVersion(),
                join.getResumeOnly(),
                join.getRoundTripS(),
                itinerary,
                join.hasHaltNumber() ? OptionalLong.of(join.getHaltNumber()) : OptionalLong.empty(),
                // One from another server's clock may lie ahead, and must not shut later streams out.
                join.hasClockReplyTimeS()
                        ? OptionalDouble.of(Math.min(join.getClockReplyTimeS(), nowS))
                        : OptionalDouble.empty());
    }

    private static Vehicle vehicle(Join join) throws RefusedException {
        require(join.hasVehicle(), "vehicle is missing");
        dev.interlace.v1.Vehicle vehicle = join.getVehicle();
        VehicleClass vehicleClass = VehicleClass.named(vehicle.getVehicleClass())
                .orElseThrow(() -> new RefusedException(
                        EndReason.INVALID_REQUEST,
                        "vehicle_class " + quoted(vehicle.getVehicleClass()) + " is no class of road vehicle"));
        try {
            return new Vehicle(
                    vehicleClass,
                    vehicle.getLengthM(),
                    vehicle.getWidthM(),
                    vehicle.getMaxSpeedMps(),
                    vehicle.getMaxAccelerationMps2(),
                    vehicle.getMaxDecelerationMps2(),
                    vehicle.getMinGapM(),
                    vehicle.getReactionTimeS(),
                    vehicle.getClockToleranceS(),
                    vehicle.hasBuild() ? build(vehicle.getBuild(), vehicle.getMaxDecelerationMps2()) : null);
        } catch (IllegalArgumentException e) {
            throw new RefusedException(EndReason.INVALID_REQUEST, String.valueOf(e.getMessage()));
        }
    }

    private static Build build(dev.interlace.v1.Build build, double decelerationMps2) {
        return new Build(
                build.getWheelbaseM(),
                build.getFrontOverhangM(),
                build.getMaxSteeringAngleRad(),
                build.getMaxSteeringRateRadps(),
                build.getMaxLateralAccelerationMps2(),
                build.getMaxJerkMps3(),
                build.hasEmergencyDecelerationMps2() ? build.getEmergencyDecelerationMps2() : decelerationMps2,
                build.hasToleranceAlongM() ? build.getToleranceAlongM() : Vehicle.TOLERANCE_ALONG_M,
                build.hasToleranceAcrossM() ? build.getToleranceAcrossM() : Vehicle.TOLERANCE_ACROSS_M);
    }

    private List<Edge> waypoints(Join join, VehicleClass vehicleClass) throws RefusedException {
        require(join.getViaCount() <= MAX_VIA_EDGES, "via has more than 100 places");
        List<Edge> waypoints = new ArrayList<>();
        waypoints.add(places.edge("origin", join.getOrigin(), vehicleClass));
        for (Place via : join.getViaList()) {
            waypoints.add(places.edge("via", via, vehicleClass));
        }
        waypoints.add(places.edge("destination", join.getDestination(), vehicleClass));
        return waypoints;
    }

    private Targets targets(Join join, Vehicle vehicle, double departureS) throws RefusedException {
        if (!PlaceResolver.isExact(join.getOrigin())
                && !PlaceResolver.isExact(join.getDestination())
                && join.getViaList().stream().noneMatch(PlaceResolver::isExact)) {
            return Targets.NONE;
        }
        require(!join.getOrigin().hasStop(), "origin cannot have a stop; give the same place as a via");
        List<Target> targets = new ArrayList<>();
        targets.add(Target.at(
                places.position("origin", join.getOrigin(), vehicle.vehicleClass(), vehicle.lengthM()), null));
        for (Place via : join.getViaList()) {
            targets.add(target("via", via, vehicle.vehicleClass(), departureS));
        }
        targets.add(target("destination", join.getDestination(), vehicle.vehicleClass(), departureS));
        return new Targets(List.copyOf(targets));
    }

    private Target target(String role, Place place, VehicleClass vehicleClass, double departureS)
            throws RefusedException {
        if (!PlaceResolver.isExact(place)) {
            return Target.wholeOf(places.edge(role, place, vehicleClass));
        }
        double durationS = place.getStop().getDurationS();
        double untilS = place.getStop().getUntilTimeS();
        require(
                durationS >= 0 && durationS <= MAX_STOP_S,
                role + " has a stop whose duration_s is " + durationS + " and must be from 0 to 3600");
        require(
                Double.isFinite(untilS) && untilS <= departureS + MAX_UNTIL_S,
                role + " has a stop whose" + " until_time_s is not finite, or over two hours after the departure");
        return Target.at(
                places.position(role, place, vehicleClass, LanePosition.END_M),
                place.hasStop() ? new Stop(durationS, untilS) : null);
    }

    /** Null to abandon the trip. */
    @Nullable
    Edge destination(Redirect redirect, VehicleClass vehicleClass) throws RefusedException {
        require(!PlaceResolver.isExact(redirect.getDestination()), "a new destination must be a whole edge");
        return redirect.hasAbandon() ? null : places.edge("destination", redirect.getDestination(), vehicleClass);
    }

    static void requirePermission(Optional<String> objection) throws RefusedException {
        if (objection.isPresent()) {
            throw new RefusedException(EndReason.NOT_PERMITTED, objection.get());
        }
    }

    private static void requireNotNegative(String field, double value) throws RefusedException {
        require(Double.isFinite(value) && value >= 0, field + " is " + value + " and must be finite and not negative");
    }

    private static void require(boolean condition, String detail) throws RefusedException {
        if (!condition) {
            throw new RefusedException(EndReason.INVALID_REQUEST, detail);
        }
    }
}
