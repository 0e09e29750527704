package dev.interlace.server.codec;

import com.google.common.hash.HashCode;
import com.google.protobuf.ByteString;
import dev.interlace.server.dispatch.link.ExpectedMotion;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.EdgeLane;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.RoutedTrip.Goal;
import dev.interlace.server.routing.Targets;
import dev.interlace.server.stored.Cut;
import dev.interlace.server.stored.Flag;
import dev.interlace.server.stored.Motion;
import dev.interlace.server.stored.Offer;
import dev.interlace.server.stored.Order;
import dev.interlace.server.stored.Reason;
import dev.interlace.server.stored.Trip;
import dev.interlace.server.timetable.Plan;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;

/** Writes trips as stored messages, and reads them back exactly. Thread-safe. */
public final class TripCodec {
    private static final String FLAG = "FLAG_";
    private static final String REASON = "REASON_";

    private final Network network;
    private final MotionCodec.Reader motions;

    public TripCodec(Network network) {
        this.network = network;
        this.motions = new MotionCodec.Reader(network);
    }

    public static Trip write(SavedTrip trip) {
        Itinerary itinerary = trip.goal().itinerary();
        SavedTrip.Numbers numbers = trip.numbers();
        MotionCodec.Writer writer = new MotionCodec.Writer();
        Trip.Builder message = Trip.newBuilder()
                .setVehicleId(trip.vehicleId())
                .setSecretSha256(ByteString.copyFrom(trip.secret().asBytes()))
                .setVehicle(write(itinerary.vehicle()))
                .addAllStopEdgeIds(itinerary.waypoints().stream().map(Edge::id).toList())
                .setEarliestDepartureTimeS(itinerary.earliestDepartureS())
                .setDepartureSpeedMps(itinerary.departureSpeedMps())
                .setPriority(itinerary.priority())
                .addAllFastestTracks(writer.tracks(trip.goal().fastest()))
                .addAllFastestPaths(writer.pathIndices(trip.goal().fastest()))
                .setRedirected(trip.goal().redirected())
                .setBestPromiseTimeS(trip.goal().bestPromiseS())
                .setAcceptedVersion(numbers.acceptedVersion())
                .setLastVersionSent(numbers.lastVersionSent())
                .setHaltedOnVersion(numbers.haltedOnVersion())
                .setHaltNumber(numbers.haltNumber())
                .setOrderNumber(numbers.orderNumber())
                .setRedirectNumber(numbers.redirectNumber())
                .setClashedTimeS(trip.clashedS());
        trip.flags().forEach(flag -> message.addFlags(Flag.valueOf(FLAG + flag.name())));
        itinerary.targets().inOrder().forEach(target -> message.addPlaces(TargetCodec.write(target)));
        if (trip.goal().fastest().isCut()) {
            message.setFastestEndM(trip.goal().fastest().lengthM());
        }
        trip.silentFromM().ifPresent(message::setSilentFromM);
        if (trip.strayed() != null) {
            message.getStrayedBuilder()
                    .setVersion(trip.strayed().version())
                    .setFromM(trip.strayed().fromM())
                    .setToM(trip.strayed().toM());
        }
        if (trip.driven() != null) {
            message.setDriven(writer.write(trip.driven()));
        }
        if (trip.offered() != null) {
            message.setOffered(write(trip.offered(), writer));
        }
        if (trip.order() != null) {
            message.setOrder(write(trip.order(), writer));
        }
        return message.addAllPaths(writer.paths()).build();
    }

    /** Only the vehicle and what it drives. */
    public static Trip writeDriven(Plan plan) {
        MotionCodec.Writer writer = new MotionCodec.Writer();
        return Trip.newBuilder()
                .setVehicle(write(plan.trajectory().vehicle()))
                .setDriven(writer.write(SavedTrip.Motion.of(plan)))
                .addAllPaths(writer.paths())
                .build();
    }

    public ExpectedMotion readDriven(Trip trip) {
        Vehicle vehicle = read(trip.getVehicle());
        SavedTrip.Motion driven = motions.read(trip.getDriven(), paths(trip), vehicle.build());
        return new ExpectedMotion(driven.route(), driven.trajectory(vehicle));
    }

    private static List<AxlePath> paths(Trip trip) {
        return trip.getPathsList().stream().map(MotionCodec::read).toList();
    }

    public SavedTrip read(Trip trip) {
        Itinerary itinerary = new Itinerary(
                read(trip.getVehicle()),
                edges(trip.getStopEdgeIdsList()),
                trip.getEarliestDepartureTimeS(),
                trip.getDepartureSpeedMps(),
                trip.getPriority(),
                new Targets(trip.getPlacesList().stream()
                        .map(place -> TargetCodec.read(place, network))
                        .toList()));
        Build build = itinerary.vehicle().build();
        List<AxlePath> paths = paths(trip);
        Function<Motion, SavedTrip.Motion> reader = motion -> motions.read(motion, paths, build);
        Route fastest = motions.route(trip.getFastestTracksList(), trip.getFastestPathsList(), paths, build);
        Set<SavedTrip.Flag> flags = EnumSet.noneOf(SavedTrip.Flag.class);
        trip.getFlagsList()
                .forEach(flag -> flags.add(SavedTrip.Flag.valueOf(flag.name().substring(FLAG.length()))));
        return new SavedTrip(
                trip.getVehicleId(),
                HashCode.fromBytes(trip.getSecretSha256().toByteArray()),
                new Goal(
                        itinerary,
                        trip.hasFastestEndM() ? fastest.until(trip.getFastestEndM()) : fastest,
                        trip.getRedirected(),
                        trip.getBestPromiseTimeS()),
                trip.hasDriven() ? reader.apply(trip.getDriven()) : null,
                trip.hasOffered() ? read(trip.getOffered(), reader) : null,
                trip.hasOrder() ? read(trip.getOrder(), reader) : null,
                new SavedTrip.Numbers(
                        trip.getAcceptedVersion(),
                        trip.getLastVersionSent(),
                        trip.getHaltedOnVersion(),
                        trip.getHaltNumber(),
                        trip.getOrderNumber(),
                        trip.getRedirectNumber()),
                flags,
                trip.getClashedTimeS(),
                trip.hasSilentFromM() ? OptionalDouble.of(trip.getSilentFromM()) : OptionalDouble.empty(),
                trip.hasStrayed() ? read(trip.getStrayed()) : null);
    }

    private static SavedTrip.Strayed read(dev.interlace.server.stored.Strayed strayed) {
        return new SavedTrip.Strayed(strayed.getVersion(), strayed.getFromM(), strayed.getToM());
    }

    public EdgeLane lane(String id) {
        return network.lane(id).orElseThrow();
    }

    public List<Edge> edges(List<String> ids) {
        return ids.stream().map(id -> network.edge(id).orElseThrow()).toList();
    }

    private static dev.interlace.server.stored.Vehicle write(Vehicle vehicle) {
        var message = dev.interlace.server.stored.Vehicle.newBuilder()
                .setVehicleClass(vehicle.vehicleClass().sumoName())
                .setLengthM(vehicle.lengthM())
                .setWidthM(vehicle.widthM())
                .setMaxSpeedMps(vehicle.maxSpeedMps())
                .setMaxAccelerationMps2(vehicle.accelerationMps2())
                .setMaxDecelerationMps2(vehicle.decelerationMps2())
                .setMinGapM(vehicle.minGapM())
                .setReactionTimeS(vehicle.reactionTimeS())
                .setClockToleranceS(vehicle.clockToleranceS());
        Build build = vehicle.build();
        if (build != null) {
            message.getBuildBuilder()
                    .setWheelbaseM(build.wheelbaseM())
                    .setFrontOverhangM(build.frontOverhangM())
                    .setMaxSteeringAngleRad(build.steeringAngleRad())
                    .setMaxSteeringRateRadps(build.steeringRateRadps())
                    .setMaxLateralAccelerationMps2(build.lateralAccelerationMps2())
                    .setMaxJerkMps3(build.jerkMps3())
                    .setEmergencyDecelerationMps2(build.emergencyDecelerationMps2())
                    .setToleranceAlongM(build.toleranceAlongM())
                    .setToleranceAcrossM(build.toleranceAcrossM());
        }
        return message.build();
    }

    private static Vehicle read(dev.interlace.server.stored.Vehicle vehicle) {
        return new Vehicle(
                VehicleClass.named(vehicle.getVehicleClass()).orElseThrow(),
                vehicle.getLengthM(),
                vehicle.getWidthM(),
                vehicle.getMaxSpeedMps(),
                vehicle.getMaxAccelerationMps2(),
                vehicle.getMaxDecelerationMps2(),
                vehicle.getMinGapM(),
                vehicle.getReactionTimeS(),
                vehicle.getClockToleranceS(),
                vehicle.hasBuild() ? read(vehicle.getBuild()) : null);
    }

    private static Build read(dev.interlace.server.stored.Build build) {
        return new Build(
                build.getWheelbaseM(),
                build.getFrontOverhangM(),
                build.getMaxSteeringAngleRad(),
                build.getMaxSteeringRateRadps(),
                build.getMaxLateralAccelerationMps2(),
                build.getMaxJerkMps3(),
                build.getEmergencyDecelerationMps2(),
                build.getToleranceAlongM(),
                build.getToleranceAcrossM());
    }

    private static Offer write(SavedTrip.Offered offer, MotionCodec.Writer writer) {
        return Offer.newBuilder()
                .setVersion(offer.version())
                .setReplacesVersion(offer.replacesVersion())
                .setHaltNumber(offer.haltNumber())
                .setEffectiveTimeS(offer.effectiveS())
                .setRebased(offer.rebased())
                .setMotion(writer.write(offer.motion()))
                .build();
    }

    private static SavedTrip.Offered read(Offer offer, Function<Motion, SavedTrip.Motion> reader) {
        return new SavedTrip.Offered(
                offer.getVersion(),
                offer.getReplacesVersion(),
                offer.getHaltNumber(),
                offer.getEffectiveTimeS(),
                reader.apply(offer.getMotion()),
                offer.getRebased());
    }

    private static Order write(SavedTrip.Order order, MotionCodec.Writer writer) {
        Order.Builder message = Order.newBuilder()
                .setNumber(order.number())
                .setReason(Reason.valueOf(REASON + order.reason().name()))
                .setDetail(order.detail())
                .setDanger(order.danger())
                .setEverSent(order.everSent());
        for (SavedTrip.Cut cut : order.cuts()) {
            Cut.Builder added =
                    message.addCutsBuilder().setVersion(cut.version()).setLimitM(cut.limitM());
            if (cut.obeyed() != null) {
                added.setObeyed(writer.write(cut.obeyed()));
            }
        }
        return message.build();
    }

    private static SavedTrip.Order read(Order order, Function<Motion, SavedTrip.Motion> reader) {
        return new SavedTrip.Order(
                order.getNumber(),
                StopOrder.Reason.valueOf(order.getReason().name().substring(REASON.length())),
                order.getDetail(),
                order.getDanger(),
                order.getEverSent(),
                order.getCutsList().stream()
                        .map(cut -> new SavedTrip.Cut(
                                cut.getVersion(),
                                cut.getLimitM(),
                                cut.hasObeyed() ? reader.apply(cut.getObeyed()) : null))
                        .toList());
    }
}
