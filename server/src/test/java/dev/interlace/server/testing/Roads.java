package dev.interlace.server.testing;

import dev.interlace.server.motion.UsualBuilds;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.network.VehicleClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Small networks and vehicles with round numbers. */
public final class Roads {
    /** 5 x 1.8 m, +2 and -4 m/s2, 2.5 m gap, 1 s reaction time, 0.05 s clock tolerance. */
    public static final Vehicle CAR = new Vehicle(VehicleClass.PASSENGER, 5, 1.8, 50, 2, 4, 2.5, 1, 0.05);

    public static final Vehicle BUS = new Vehicle(VehicleClass.BUS, 12, 2.5, 25, 1.2, 4, 2.5, 1, 0.05);

    /** SUMO's default car, with the usual build. */
    public static final Vehicle STEERED_CAR = Vehicle.CAR.with(UsualBuilds.usualFor(Vehicle.CAR));

    public static final Vehicle STEERED_BUS = BUS.with(UsualBuilds.usualFor(BUS));

    private Roads() {}

    public static Polyline line(double... coordinates) {
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < coordinates.length; i += 2) {
            points.add(new Point(coordinates[i], coordinates[i + 1]));
        }
        return Polyline.through(points);
    }

    /** Adds a one-lane edge. */
    public static void road(NetworkBuilder builder, String id, double limitMps, double... coordinates) {
        builder.addEdge(id, id + ".from", id + ".to", List.of(Lane.open(id + "_0", line(coordinates), 3.2, limitMps)));
    }

    /** Two unconnected roads of 400 m at 10 m/s, "east" and "north", that cross in their middles. */
    public static Network cross() {
        NetworkBuilder builder = new NetworkBuilder();
        road(builder, "east", 10, -200, 0, 200, 0);
        road(builder, "north", 10, 0, -200, 0, 200);
        return builder.build();
    }

    /** The route along one-lane edges. */
    public static Route route(Network network, String... edgeIds) {
        List<Track> tracks = new ArrayList<>();
        for (String id : edgeIds) {
            Track lane = network.edge(id).orElseThrow().firstTracks().get(0);
            if (!tracks.isEmpty()) {
                tracks.get(tracks.size() - 1).next().stream()
                        .filter(crossing -> crossing.next().contains(lane))
                        .findFirst()
                        .ifPresent(tracks::add);
            }
            tracks.add(lane);
        }
        return new Route(tracks);
    }

    /** From the start of some edge, by random turns and lane changes, to the end of one. */
    public static Route randomWalk(Network network, Random random) {
        List<Track> tracks = new ArrayList<>();
        List<Track> choices =
                network.edges().get(random.nextInt(network.edges().size())).firstTracks();
        while (!choices.isEmpty()
                && (tracks.size() < 10 || !tracks.get(tracks.size() - 1).endsEdge())) {
            tracks.add(choices.get(random.nextInt(choices.size())));
            choices = tracks.get(tracks.size() - 1).next();
        }
        return new Route(tracks);
    }
}
