package dev.interlace.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Trip;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import dev.interlace.testkit.TestServer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The real server, with minutes of driving in a moment. The trip crosses a 3 x 3 grid from corner to corner. */
class DriverTest {
    private final TestServer server = TestServer.onGrid(3, 3);
    private final InterlaceClient client = server.newClient().build();
    private final List<String> log = new ArrayList<>();
    private final Logbook logbook = new Logbook(log::add);
    private final Trip trip = client.startTrip(
            TripRequest.builder("car", Car.DECLARED)
                    .origin(Drive.place("x0y1-x1y1"))
                    .destination(Drive.place("point:700,598"))
                    .build(),
            logbook);
    private final Car car = new Car(Drive.ENGINE_MPS2);
    private final Driver driver = new Driver(trip, car);
    private double leastGapM = Double.POSITIVE_INFINITY;

    @AfterEach
    void stop() {
        client.close();
        server.close();
    }

    @Test
    void keepsToItsPlanInTraffic() {
        server.addTraffic(Vehicle.car().build(), 80, Duration.ofMinutes(1), 1);
        server.addTraffic(Vehicle.bus().build(), 10, Duration.ofMinutes(1), 2);

        drive(driver, 300);

        assertArrivedWithinTolerance();
        assertFalse(log.stream().anyMatch(line -> line.startsWith("stop")), log::toString);
        assertTrue(leastGapM > 0 && leastGapM < 5, leastGapM + " m from the nearest vehicle");
    }

    @Test
    void keepsItsToleranceWhenItBrakesWithNoWarning() {
        drive(driver, 6);

        trip.breakDown();
        drive(driver, 10);
        assertEquals(0, car.truth().speedMps(), 0.05);
        trip.repaired();
        drive(driver, 300);

        assertArrivedWithinTolerance();
    }

    @Test
    void goesRoundAnEdgeThatClosedWhileItsLinkWasDown() {
        drive(driver, 5);
        String ahead = trip.plan().orElseThrow().edgeIds().get(3);

        server.breakLink();
        server.closeEdge(ahead);
        drive(driver, 3);
        server.restoreLink();
        drive(driver, 300);

        assertTrue(log.contains("link restored"), log::toString);
        assertFalse(trip.plan().orElseThrow().edgeIds().contains(ahead), log::toString);
        assertArrivedWithinTolerance();
    }

    @Test
    void waitsBeforeAClosedEdgeAndThenDrivesOn() {
        drive(driver, 5);
        server.closeEdge("x3y3-x4y3");
        drive(driver, 120);
        assertEquals(0, trip.setpoint().orElseThrow().speedMps());

        server.openEdge("x3y3-x4y3");
        drive(driver, 300);

        assertArrivedWithinTolerance();
    }

    @Test
    void itsReportsGetItANewPlanIfItCannotKeepUp() {
        Driver weak = new Driver(trip, new Car(1));

        drive(weak, 1);
        double promisedS = trip.plan().orElseThrow().arrivalTimeS();
        drive(weak, 9);

        assertTrue(weak.worstAlongM() > Car.BUILD.toleranceAlongM());
        assertTrue(trip.plan().orElseThrow().arrivalTimeS() > promisedS, log::toString);
        assertFalse(log.stream().anyMatch(line -> line.startsWith("stop")), log::toString);
    }

    private void drive(Driver who, double forS) {
        double untilS = server.nowS() + forS;
        while (server.nowS() < untilS && logbook.end().isEmpty()) {
            server.advance(Driver.PERIOD);
            who.tick();
            if (trip.setpoint().isPresent()) {
                leastGapM = Math.min(leastGapM, server.gapToTrafficM(Car.DECLARED, car.truth()));
            }
        }
    }

    /** Plans leave as much room round a setpoint as the car has asked for. */
    private void assertArrivedWithinTolerance() {
        assertEquals(Optional.of(TripEnd.Reason.ARRIVED), logbook.end().map(TripEnd::reason), log::toString);
        assertTrue(driver.worstAlongM() < Car.BUILD.toleranceAlongM(), driver.worstAlongM() + " m along");
        assertTrue(driver.worstAcrossM() < Car.BUILD.toleranceAcrossM(), driver.worstAcrossM() + " m across");
    }
}
