package dev.interlace.testkit;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Place;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.Trip;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The real SDK and server under confirmed separation. Row 1 is a straight street to the east. */
class ConfirmedSeparationTest {
    private static final Vehicle CAR = Vehicle.builder().build();

    private final TestServer server = TestServer.confirmedOnGrid(3, 1);
    private final List<String> heard = new ArrayList<>();
    private final List<Trip> reporting = new ArrayList<>();

    @AfterEach
    void stop() {
        server.close();
    }

    private static TripRequest.Builder east(String id) {
        return TripRequest.builder(id, CAR)
                .origin(Place.edge("x0y1-x1y1"))
                .destination(Place.edge("x2y1-x3y1"))
                .departureSpeedMps(14)
                .secret(new byte[16]);
    }

    private Trip start(TripRequest request) {
        Trip trip = server.newClient().build().startTrip(request, new TripListener() {
            @Override
            public void onLimitReached() {
                heard.add(request.vehicleId() + " at its limit");
            }

            @Override
            public void onEnd(TripEnd end) {
                heard.add(request.vehicleId() + " " + end);
            }
        });
        reporting.add(trip);
        server.advance(ZERO);
        return trip;
    }

    private Trip start(String id) {
        return start(east(id).keepsLimits().build());
    }

    private void drive(double durationS) {
        for (int i = 0; i < 10 * durationS; i++) {
            for (Trip trip : reporting) {
                trip.setpoint().ifPresent(at -> trip.report(measured(at)));
            }
            server.advance(ofMillis(100));
        }
    }

    private Measurement measured(Setpoint at) {
        return Measurement.of(server.nowS(), at.xM(), at.yM(), at.speedMps());
    }

    private static Setpoint now(Trip trip) {
        return trip.setpoint().orElseThrow();
    }

    @Test
    void aClientThatKeepsNoLimitsIsRefusedByName() {
        start(east("old").build());

        assertThat(heard).singleElement().asString().contains("INVALID_REQUEST", "vehicle old", "keeps_limits");
    }

    @Test
    void withNoFaultNobodyBrakesForItsLimit() {
        server.addTraffic(30, ofSeconds(20), 1);
        start("a");
        start("b");

        drive(200);

        assertThat(heard).hasSize(2).allMatch(line -> line.contains("ARRIVED"));
        assertThat(server.traffic()).isEmpty();
    }

    @Test
    void aPlanStopsAtItsLimitWithNoFurtherHelp() {
        Trip a = start("a");
        drive(10);
        Plan plan = a.plan().orElseThrow();

        Setpoint muchLater = plan.setpointAt(1000).orElseThrow();

        assertThat(muchLater.speedMps()).isZero();
        assertThat(muchLater.positionM()).isCloseTo(plan.limitM().orElseThrow(), within(1e-6));
        assertThat(muchLater.positionM() - now(a).positionM()).isBetween(21.0, 40.0);
        assertThat(plan.withoutLimit().setpointAt(30).orElseThrow().speedMps()).isGreaterThan(13);
    }

    @Test
    void allStopInAnOutageAndAllGoOnAfterIt() {
        List<Trip> trips = List.of(start("a"), start("b"), start("c"));
        drive(15);
        List<Double> limitsM = trips.stream()
                .map(trip -> trip.plan().orElseThrow().limitM().orElseThrow())
                .toList();

        server.breakLink();
        drive(60);
        for (int i = 0; i < trips.size(); i++) {
            assertThat(now(trips.get(i)).positionM()).isCloseTo(limitsM.get(i), within(0.01));
        }
        server.restoreLink();
        drive(90);

        assertThat(heard).filteredOn(line -> line.contains("ARRIVED")).hasSize(3);
    }

    @Test
    void aVehicleThatHearsNoLimitStaysAtItsOrigin() {
        Trip a = start(east("a").keepsLimits().earliestDepartureTimeS(10).build());
        assertThat(a.plan().orElseThrow().setpointAt(11)).isEmpty();

        server.breakLink();
        drive(12);
        assertThat(a.plan()).isEmpty();
        server.restoreLink();
        drive(70);

        assertThat(heard).hasSize(2).first().isEqualTo("a at its limit");
        assertThat(heard.get(1)).contains("ARRIVED");
    }

    @Test
    void theGroundOfAVehicleThatStopsReportingStaysItsOwn() {
        Trip a = start("a");
        Trip b = start("b");
        drive(15);
        double lastReportedM = now(a).positionM();

        reporting.remove(a);
        drive(100);

        assertThat(now(b).speedMps()).isZero();
        assertThat(now(b).positionM()).isLessThan(lastReportedM - CAR.lengthM());
    }

    @Test
    void aVehicleThatRebootsAtItsOriginGetsNoSetpointUnderTheOldPlan() {
        TripRequest request = east("a").keepsLimits().earliestDepartureTimeS(10).build();
        long oldVersion = start(request).plan().orElseThrow().version();

        Trip after = start(east("a").keepsLimits().resumeOnly().build());

        assertThat(after.plan().orElseThrow().version()).isGreaterThan(oldVersion);
    }

    @Test
    void aRebootedVehicleGoesOnFromItsLimitAndNotFromWhereItsPlanHasIt() {
        Trip before = start("a");
        drive(10);
        server.breakLink();
        drive(20);
        Setpoint standing = now(before);
        server.restoreLink();

        Trip after = start("a");
        assertThat(after.plan()).as("before any measurement").isEmpty();
        after.report(measured(standing));
        server.advance(ofMillis(50));

        assertThat(now(after).positionM()).isCloseTo(standing.positionM(), within(0.01));
    }
}
