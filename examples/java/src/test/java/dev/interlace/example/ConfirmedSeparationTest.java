package dev.interlace.example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Place;
import dev.interlace.sdk.Trip;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripRequest;
import dev.interlace.testkit.TestServer;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The same driver against a server that gives it limits. */
class ConfirmedSeparationTest {
    private final TestServer server = TestServer.confirmedOnGrid(3, 3);
    private final Logbook logbook = new Logbook(line -> {});

    @Test
    void stopsByItselfWhenItsLinkIsDownAndThenArrives() {
        try (server;
                InterlaceClient client = server.newClient().build()) {
            Trip trip = client.startTrip(
                    TripRequest.builder("car", Car.DECLARED)
                            .origin(Place.edge("x0y1-x1y1"))
                            .destination(Place.edge("x3y3-x4y3"))
                            .keepsLimits()
                            .build(),
                    logbook);
            Car car = new Car(Drive.ENGINE_MPS2);
            Driver driver = new Driver(trip, car);

            drive(driver, 10);
            server.breakLink();
            drive(driver, 10);
            assertEquals(0, car.truth().speedMps(), 0.05);

            server.restoreLink();
            drive(driver, 300);
            assertEquals(Optional.of(TripEnd.Reason.ARRIVED), logbook.end().map(TripEnd::reason));
            assertTrue(driver.worstAlongM() < Car.BUILD.toleranceAlongM(), driver.worstAlongM() + " m along");
        }
    }

    private void drive(Driver driver, double forS) {
        double untilS = server.nowS() + forS;
        while (server.nowS() < untilS && logbook.end().isEmpty()) {
            server.advance(Driver.PERIOD);
            driver.tick();
        }
    }
}
