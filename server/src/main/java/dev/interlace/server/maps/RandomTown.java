package dev.interlace.server.maps;

import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.UsualBuilds;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.network.Permissions;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.routing.Itinerary;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A seeded, crooked town with what makes real maps hard: several lanes, narrow ones, bus lanes, edges shorter than a
 * car, U-turns, mixed limits and traffic on either side. Its vehicles are of every size and temper.
 */
public final class RandomTown {
    private static final double SETBACK_M = 9;
    private static final Vehicle BUS = new Vehicle(VehicleClass.BUS, 12, 2.5, 25, 1.2, 4, 2.5, 1, 0.05);

    private record Road(String id, int from, int to, List<Lane> lanes) {}

    private final Random random;
    private final List<Point> nodes = new ArrayList<>();
    private final List<Road> roads = new ArrayList<>();
    private final NetworkBuilder builder = new NetworkBuilder();
    private final int side;
    private final Network network;

    public RandomTown(long seed) {
        random = new Random(seed * 7919);
        side = random.nextBoolean() ? 1 : -1;
        int columns = 2 + random.nextInt(3);
        double[] xs = streets(columns);
        double[] ys = streets(3);
        for (int i = 0; i < columns * ys.length; i++) {
            nodes.add(new Point(
                    xs[i % columns] + between(-1, 1), ys[i / columns] + between(-1, 1) + xs[i % columns] / 4));
            if (i % columns > 0) {
                addStreet(i - 1, i);
            }
            if (i >= columns) {
                addStreet(i - columns, i);
            }
        }
        for (Road from : roads) {
            roads.stream().filter(to -> to.from() == from.to()).forEach(to -> connect(from, to));
        }
        network = builder.build();
    }

    public Network network() {
        return network;
    }

    public Itinerary itinerary(double departureS) {
        var edges = network.edges();
        int stops = random.nextInt(6) == 0 ? 3 : 2;
        return new Itinerary(
                vehicle(),
                random.ints(stops, 0, edges.size()).mapToObj(edges::get).toList(),
                departureS,
                random.nextBoolean() ? 0 : between(0, 30));
    }

    public Vehicle vehicle() {
        return switch (random.nextInt(6)) {
            case 0 -> BUS;
            case 1 ->
                new Vehicle(
                        VehicleClass.TRUCK,
                        between(1, 20),
                        between(0.5, 3),
                        between(3, 30),
                        between(0.5, 5),
                        between(1, 8),
                        between(0, 4),
                        between(0.2, 2),
                        between(0.01, 0.3));
            default -> Vehicle.CAR;
        };
    }

    /** The vehicle with some build: mostly one that its size is usual with, and sometimes an odd one. */
    public Vehicle withBuild(Vehicle vehicle) {
        double lengthM = vehicle.lengthM();
        if (vehicle.equals(Vehicle.CAR) || vehicle.equals(BUS)) {
            return vehicle.with(UsualBuilds.usualFor(vehicle));
        }
        double wheelbaseM = Math.max(0.5, between(0.4, 0.7) * lengthM);
        return vehicle.with(new Build(
                wheelbaseM,
                between(0, 0.25) * lengthM,
                between(0.5, 1.2),
                between(0.15, 1),
                between(0.8, 4),
                between(1, 8),
                vehicle.decelerationMps2() + between(0, 3),
                between(0.1, 1.5),
                between(0.05, 0.4)));
    }

    private double[] streets(int count) {
        double[] places = new double[count];
        for (int i = 1; i < count; i++) {
            places[i] = places[i - 1] + 2 * SETBACK_M + (random.nextInt(4) == 0 ? between(2.5, 8) : between(20, 160));
        }
        return places;
    }

    private void addStreet(int a, int b) {
        double bend = between(-0.1, 0.1);
        addRoad(a, b, bend);
        addRoad(b, a, -bend);
    }

    private void addRoad(int from, int to, double bend) {
        Point start = nodes.get(from);
        Point end = nodes.get(to);
        double lengthM = start.distanceM(end);
        double rightX = (end.y() - start.y()) / lengthM;
        double rightY = (start.x() - end.x()) / lengthM;
        double widthM = random.nextInt(5) == 0 ? 2.2 : 3.2;
        double limitMps = between(5, 20);
        String id = from + "-" + to;
        List<Lane> lanes = new ArrayList<>();
        for (int lane = random.nextInt(3); lane >= 0; lane--) {
            List<Point> points = new ArrayList<>();
            for (double f : new double[] {SETBACK_M / lengthM, 0.5, 1 - SETBACK_M / lengthM}) {
                double offsetM = side * (lane + 0.5) * widthM + (f == 0.5 ? bend * (lengthM - 2 * SETBACK_M) : 0);
                Point centre = start.towards(end, f);
                points.add(new Point(centre.x() + rightX * offsetM, centre.y() + rightY * offsetM));
            }
            Permissions who = lane == 2 && random.nextBoolean() ? Permissions.of(VehicleClass.BUS) : Permissions.ALL;
            lanes.add(new Lane(
                    id + "_" + lane,
                    Polyline.through(points),
                    widthM,
                    limitMps,
                    who,
                    Permissions.ALL,
                    Permissions.ALL));
        }
        roads.add(new Road(id, from, to, lanes));
        builder.addEdge(id, "n" + from, "n" + to, lanes);
    }

    private void connect(Road from, Road to) {
        if (to.to() == from.from() && random.nextBoolean()) {
            return;
        }
        int fromIndex = random.nextInt(from.lanes().size());
        int toIndex = random.nextInt(to.lanes().size());
        Point start = from.lanes().get(fromIndex).shape().last();
        Point end = to.lanes().get(toIndex).shape().first();
        Point corner = start.towards(end, 0.5).towards(nodes.get(from.to()), 0.6);
        List<Point> points = new ArrayList<>();
        for (double f = 0; f <= 1; f += 0.25) {
            points.add(start.towards(corner, f).towards(corner.towards(end, f), f));
        }
        Lane via = Lane.open(":" + from.id() + ">" + to.id(), Polyline.through(points), 3.2, between(3, 15));
        builder.connect(from.id(), fromIndex, to.id(), toIndex, List.of(via), Permissions.ALL);
    }

    private double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }
}
