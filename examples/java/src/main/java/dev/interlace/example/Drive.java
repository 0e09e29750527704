package dev.interlace.example;

import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Place;
import dev.interlace.sdk.ServerClock;
import dev.interlace.sdk.Trip;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripRequest;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Drives one trip against a running server, in real time. */
public final class Drive {
    static final double ENGINE_MPS2 = 3.5;

    private static final Pattern COORDINATES = Pattern.compile("(point|lonlat):([^,]*),(.*)");

    private Drive() {}

    public static void main(String[] args) throws InterruptedException {
        try {
            System.exit(run(args).reason() == TripEnd.Reason.ARRIVED ? 0 : 1);
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.err.println("usage: HOST:PORT FROM TO, where a place is EDGE, point:X,Y or lonlat:LON,LAT");
            System.exit(2);
        } catch (ExecutionException e) {
            System.err.println("cannot reach " + args[0] + ": " + e.getMessage());
            System.exit(1);
        }
    }

    static Place place(String text) {
        Matcher coordinates = COORDINATES.matcher(text);
        if (!coordinates.matches()) {
            return Place.edge(text);
        }
        double east = Double.parseDouble(coordinates.group(2));
        double north = Double.parseDouble(coordinates.group(3));
        return coordinates.group(1).equals("point") ? Place.point(east, north) : Place.lonLat(east, north);
    }

    private static TripEnd run(String[] args) throws InterruptedException, ExecutionException {
        if (args.length != 3) {
            throw new IllegalArgumentException("three arguments are needed, not " + args.length);
        }
        TripRequest request = TripRequest.builder(
                        "java-" + ProcessHandle.current().pid(), Car.DECLARED)
                .origin(place(args[1]))
                .destination(place(args[2]))
                .keepsLimits()
                .build();
        try (InterlaceClient client = InterlaceClient.forTarget(args[0]).build()) {
            ServerClock clock = client.synchronizeClock().get();
            Logbook logbook = new Logbook(System.out::println);
            Trip trip = client.startTrip(request, logbook);
            Driver driver = new Driver(trip, new Car(ENGINE_MPS2));

            // The period is on the server's clock, which a test may run faster than ours.
            long periodNanos = (long) (Driver.PERIOD.toNanos() / clock.rate());
            for (long dueNanos = System.nanoTime(); logbook.end().isEmpty(); dueNanos += periodNanos) {
                LockSupport.parkNanos(dueNanos - System.nanoTime());
                driver.tick();
            }
            System.out.printf(
                    "worst error: %.2f m along, %.2f m across%n", driver.worstAlongM(), driver.worstAcrossM());
            return logbook.end().orElseThrow();
        }
    }
}
