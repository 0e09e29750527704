package dev.interlace.server.storage;

import com.google.common.hash.HashCode;
import com.google.protobuf.ByteString;
import dev.interlace.server.dispatch.SavedTrip;
import dev.interlace.server.dispatch.StopOrder;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.Trip.Goal;
import dev.interlace.server.stored.Cut;
import dev.interlace.server.stored.Flag;
import dev.interlace.server.stored.Motion;
import dev.interlace.server.stored.Offer;
import dev.interlace.server.stored.Order;
import dev.interlace.server.stored.Reason;
import dev.interlace.server.stored.Trip;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Writes trips as stored messages, and reads them back exactly. */
final class TripCodec {
    private static final int NUMBERS_IN_AN_ARC = 5;
    private static final String FLAG = "FLAG_";
    private static final String REASON = "REASON_";

    private final Network network;

    TripCodec(Network network) {
        this.network = network;
    }

    static Trip write(SavedTrip trip) {
        Itinerary itinerary = trip.goal().itinerary();
        SavedTrip.Numbers numbers = trip.numbers();
        Trip.Builder message = Trip.newBuilder()
                .setVehicleId(trip.vehicleId())
                .setSecretSha256(ByteString.copyFrom(trip.secret().asBytes()))
                .setVehicle(write(itinerary.vehicle()))
                .addAllStopEdgeIds(itinerary.stops().stream().map(Edge::id).toList())
                .setEarliestDepartureTimeS(itinerary.earliestDepartureS())
                .setDepartureSpeedMps(itinerary.departureSpeedMps())
                .setPriority(itinerary.priority())
                .addAllFastestTracks(write(trip.goal().fastest()))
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
        if (trip.driven() != null) {
            message.setDriven(write(trip.driven()));
        }
        if (trip.offered() != null) {
            message.setOffered(write(trip.offered()));
        }
        if (trip.order() != null) {
            message.setOrder(write(trip.order()));
        }
        return message.build();
    }

    SavedTrip read(Trip trip) {
        Itinerary itinerary = new Itinerary(
                read(trip.getVehicle()),
                edges(trip.getStopEdgeIdsList()),
                trip.getEarliestDepartureTimeS(),
                trip.getDepartureSpeedMps(),
                trip.getPriority());
        Set<SavedTrip.Flag> flags = EnumSet.noneOf(SavedTrip.Flag.class);
        trip.getFlagsList()
                .forEach(flag -> flags.add(SavedTrip.Flag.valueOf(flag.name().substring(FLAG.length()))));
        return new SavedTrip(
                trip.getVehicleId(),
                HashCode.fromBytes(trip.getSecretSha256().toByteArray()),
                new Goal(
                        itinerary,
                        route(trip.getFastestTracksList()),
                        trip.getRedirected(),
                        trip.getBestPromiseTimeS()),
                trip.hasDriven() ? read(trip.getDriven()) : null,
                trip.hasOffered() ? read(trip.getOffered()) : null,
                trip.hasOrder() ? read(trip.getOrder()) : null,
                new SavedTrip.Numbers(
                        trip.getAcceptedVersion(),
                        trip.getLastVersionSent(),
                        trip.getHaltedOnVersion(),
                        trip.getHaltNumber(),
                        trip.getOrderNumber(),
                        trip.getRedirectNumber()),
                flags,
                trip.getClashedTimeS());
    }

    List<Edge> edges(List<String> ids) {
        return ids.stream().map(id -> network.edge(id).orElseThrow()).toList();
    }

    private static dev.interlace.server.stored.Vehicle write(Vehicle vehicle) {
        return dev.interlace.server.stored.Vehicle.newBuilder()
                .setVehicleClass(vehicle.vehicleClass().sumoName())
                .setLengthM(vehicle.lengthM())
                .setWidthM(vehicle.widthM())
                .setMaxSpeedMps(vehicle.maxSpeedMps())
                .setMaxAccelerationMps2(vehicle.accelerationMps2())
                .setMaxDecelerationMps2(vehicle.decelerationMps2())
                .setMinGapM(vehicle.minGapM())
                .setReactionTimeS(vehicle.reactionTimeS())
                .setClockToleranceS(vehicle.clockToleranceS())
                .build();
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
                vehicle.getClockToleranceS());
    }

    private static List<Integer> write(Route route) {
        return route.tracks().stream().map(Track::index).toList();
    }

    private Route route(List<Integer> tracks) {
        return new Route(tracks.stream().map(network.tracks()::get).toList());
    }

    private static Motion write(SavedTrip.Motion motion) {
        Motion.Builder message =
                Motion.newBuilder().addAllTracks(write(motion.route())).setEndTimeS(motion.endS());
        for (Arc arc : motion.arcs()) {
            message.addArcs(arc.timeS())
                    .addArcs(arc.positionM())
                    .addArcs(arc.speedMps())
                    .addArcs(arc.accelerationMps2())
                    .addArcs(arc.jerkMps3());
        }
        return message.build();
    }

    private SavedTrip.Motion read(Motion motion) {
        List<Arc> arcs = new ArrayList<>();
        for (int i = 0; i < motion.getArcsCount(); i += NUMBERS_IN_AN_ARC) {
            arcs.add(new Arc(
                    motion.getArcs(i),
                    motion.getArcs(i + 1),
                    motion.getArcs(i + 2),
                    motion.getArcs(i + 3),
                    motion.getArcs(i + 4)));
        }
        return new SavedTrip.Motion(route(motion.getTracksList()), arcs, motion.getEndTimeS());
    }

    private static Offer write(SavedTrip.Offered offer) {
        return Offer.newBuilder()
                .setVersion(offer.version())
                .setReplacesVersion(offer.replacesVersion())
                .setHaltNumber(offer.haltNumber())
                .setEffectiveTimeS(offer.effectiveS())
                .setMotion(write(offer.motion()))
                .build();
    }

    private SavedTrip.Offered read(Offer offer) {
        return new SavedTrip.Offered(
                offer.getVersion(),
                offer.getReplacesVersion(),
                offer.getHaltNumber(),
                offer.getEffectiveTimeS(),
                read(offer.getMotion()));
    }

    private static Order write(SavedTrip.Order order) {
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
                added.setObeyed(write(cut.obeyed()));
            }
        }
        return message.build();
    }

    private SavedTrip.Order read(Order order) {
        return new SavedTrip.Order(
                order.getNumber(),
                StopOrder.Reason.valueOf(order.getReason().name().substring(REASON.length())),
                order.getDetail(),
                order.getDanger(),
                order.getEverSent(),
                order.getCutsList().stream()
                        .map(cut -> new SavedTrip.Cut(
                                cut.getVersion(), cut.getLimitM(), cut.hasObeyed() ? read(cut.getObeyed()) : null))
                        .toList());
    }
}
