package dev.interlace.simulator.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Place;
import dev.interlace.sdk.StopOrder;
import dev.interlace.sdk.Trip;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import dev.interlace.simulator.embedded.EmbeddedWorld;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A car at 10 m/s is warned of danger. It needs 11.1 m to stop at 4.5 m/s², and 7.1 m at its emergency rate of 7. */
class ApproachMotionTest {
    private static final Vehicle IDEAL = Vehicle.builder().build();
    private static final Vehicle STEERED = Vehicle.car().build();

    private static boolean brakedInVain(Vehicle vehicle, double roomM, double bodyAheadM) {
        List<Double> ordersS = new ArrayList<>();
        TripRequest request = TripRequest.builder("a", vehicle)
                .origin(Place.edge("warned"))
                .destination(Place.edge(String.valueOf(roomM)))
                .build();
        try (World world = new EmbeddedWorld((loop, server) -> server.addService(new CarelessServer(loop)));
                InterlaceClient client = world.newClient().build()) {
            Trip trip = client.startTrip(request, new TripListener() {
                @Override
                public void onStopOrder(StopOrder order) {
                    ordersS.add(world.nowS());
                }
            });
            world.advanceTo(6.5);
            assertThat(ordersS).hasSize(1);
            ApproachMotion motion = new ApproachMotion(
                    vehicle,
                    trip.plan().orElseThrow(),
                    new Drivetrain(vehicle),
                    6.5,
                    0,
                    new TrackingError(bodyAheadM, 0));
            assertThat(motion.couldHaveStopped(ordersS.get(0) - 2)).isTrue();
            assertThat(motion.couldHaveStopped(6.25)).isFalse();
            return motion.hasBrakedFully(ordersS.get(0));
        }
    }

    @Test
    void brakingAsHardAsTheVehicleCanIsBrakingFully() {
        assertThat(brakedInVain(IDEAL, 9, 0)).isTrue();
        assertThat(brakedInVain(STEERED, 2, 0)).isTrue();
    }

    @Test
    void anythingBelowTheEmergencyRateIsNot() {
        assertThat(brakedInVain(STEERED, 9, 0)).isFalse();
    }

    @Test
    void norAreSetpointsThatTheBodyDoesNotKeepTo() {
        assertThat(brakedInVain(STEERED, 2, 0.45)).isTrue();
        assertThat(brakedInVain(STEERED, 2, 0.6)).isFalse();
    }
}
