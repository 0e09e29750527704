package dev.interlace.cli;

import dev.interlace.server.motion.UsualBuilds;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Track;
import dev.interlace.server.network.Turn;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.steering.PathPlanner;
import dev.interlace.simulator.demand.VehicleType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** The turns and bends of a map that the usual vehicle of a class cannot make, whatever it does before and after. */
final class UndrivableTurns {
    private final Vehicle vehicle;
    private final PathPlanner paths;
    private final List<String> places = new ArrayList<>();

    UndrivableTurns(Network network, VehicleClass vehicleClass) {
        VehicleType type = VehicleType.usualOf(vehicleClass.sumoName());
        Vehicle ideal = new Vehicle(
                vehicleClass,
                type.lengthM(),
                type.widthM(),
                type.maxSpeedMps(),
                type.maxAccelerationMps2(),
                type.maxDecelerationMps2(),
                type.minGapM(),
                type.reactionTimeS(),
                Vehicle.CAR.clockToleranceS());
        vehicle = ideal.with(UsualBuilds.usualFor(ideal));
        paths = new PathPlanner(network);
        for (Edge edge : network.roads()) {
            addBends(edge);
            edge.turns().stream()
                    .filter(turn -> turn.permissions().allows(vehicleClass))
                    .collect(Collectors.groupingBy(Turn::to, LinkedHashMap::new, Collectors.toList()))
                    .forEach((to, turns) -> addTurn(edge, to, turns));
        }
    }

    Vehicle vehicle() {
        return vehicle;
    }

    /** One line for each, in the map's order. */
    List<String> places() {
        return places;
    }

    private void addBends(Edge edge) {
        edge.tracks().stream()
                .filter(track -> track.kind() == Track.Kind.LANE && isClosed(track))
                .map(track -> "the bend on lane " + track.labels().get(0).laneId())
                .distinct()
                .forEach(places::add);
    }

    private void addTurn(Edge from, Edge to, List<Turn> turns) {
        List<Turn> closed = turns.stream()
                .filter(turn -> turn.crossing() != null && isClosed(turn.crossing()))
                .toList();
        if (closed.size() == turns.size()) {
            places.add("from edge " + from + " to edge " + to);
        } else {
            closed.forEach(turn -> places.add("from lane " + turn.fromLane().id() + " to lane "
                    + turn.toLane().id() + ", though other lanes will do"));
        }
    }

    private boolean isClosed(Track track) {
        return track.permissions().allows(vehicle.vehicleClass()) && paths.isClosed(vehicle, track);
    }
}
