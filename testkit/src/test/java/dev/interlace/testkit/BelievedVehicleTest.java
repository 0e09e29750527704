package dev.interlace.testkit;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Measurement;
import dev.interlace.sdk.Place;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.sdk.StopOrder;
import dev.interlace.sdk.Trip;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real SDK and server, where a vehicle is not where its plan has it. Row 1 is a straight street to the east. */
class BelievedVehicleTest {
    private static final Vehicle CAR = Vehicle.builder().build();

    private final TestServer server = TestServer.onGrid(3, 1);
    private final List<String> heard = new ArrayList<>();

    @AfterEach
    void stop() {
        server.close();
    }

    private Trip start(String id, Vehicle vehicle, InterlaceClient.Builder client) {
        TripRequest request = TripRequest.builder(id, vehicle)
                .origin(Place.edge("x0y1-x1y1"))
                .destination(Place.edge("x2y1-x3y1"))
                .departureSpeedMps(14)
                .secret(new byte[16])
                .build();
        Trip trip = client.build().startTrip(request, new TripListener() {
            @Override
            public void onStopOrder(StopOrder order) {
                heard.add(id + " " + order.reason());
            }

            @Override
            public void onProblem(String detail) {
                heard.add(id + " " + detail);
            }

            @Override
            public void onEnd(TripEnd end) {
                heard.add(id + " " + end.reason());
            }
        });
        server.advance(ZERO);
        return trip;
    }

    private Trip start(String id) {
        return start(id, CAR, server.newClient());
    }

    private Measurement at(Setpoint place, double speedMps) {
        return Measurement.of(server.nowS(), place.xM(), place.yM(), speedMps);
    }

    private static Setpoint now(Trip trip) {
        return trip.setpoint().orElseThrow();
    }

    private void report(Trip trip, int seconds, Supplier<Measurement> measured) {
        for (int i = 0; i < 10 * seconds; i++) {
            trip.report(measured.get());
            server.advance(ofMillis(100));
        }
    }

    @Test
    void aVehicleThatStallsInAnOutageHasNotArrivedWhenItsPlanIsOver() {
        Trip a = start("a");
        server.advance(ofSeconds(33));
        Setpoint stall = now(a);
        assertThat(a.plan().orElseThrow().pathLengthM() - stall.positionM()).isGreaterThan(110);

        server.breakLink();
        report(a, 14, () -> at(stall, 0));
        server.restoreLink();
        a.breakDown();
        report(a, 3, () -> at(stall, 0));
        Trip b = start("b");
        server.advance(ofSeconds(120));

        assertThat(heard).isEmpty();
        assertThat(now(a).positionM()).isCloseTo(stall.positionM(), within(0.01));
        assertThat(b.plan()).as("it has no way past").isEmpty();
    }

    @Test
    void aVehicleThatRebootsAfterItsPlanIsOverHasNotArrivedIfItStandsBesideItsPath() {
        Trip before = start("a");
        server.advance(ofSeconds(10));
        Setpoint stall = now(before);
        server.breakLink();
        report(before, 60, () -> at(stall, 0));
        server.restoreLink();

        Trip after = start("a");
        report(after, 1, () -> Measurement.of(server.nowS(), stall.xM(), stall.yM() + 0.4, 0));

        assertThat(heard).noneMatch(line -> line.contains("ARRIVED"));
        assertThat(now(after).positionM()).isCloseTo(stall.positionM(), within(1.0));
    }

    @Test
    void theWayOfAVehicleThatUsedToReportIsBlockedUntilItSaysWhereItIs() {
        Trip a = start("a");
        server.advance(ofSeconds(1));
        report(a, 2, () -> at(now(a), now(a).speedMps()));
        server.breakLink();
        server.advance(ofSeconds(25));
        server.restoreLink();
        server.advance(ofSeconds(8));
        Trip b = start("b");
        assertThat(b.plan()).isEmpty();

        report(a, 2, () -> at(now(a), now(a).speedMps()));

        assertThat(b.plan()).isPresent();
    }

    @Test
    void theKitsOwnTrafficIsNeverTakenToBeSilent() {
        server.addTraffic(30, ofSeconds(30), 1);
        start("a");

        server.advance(ofSeconds(100));

        assertThat(heard).containsExactly("a ARRIVED");
    }

    @Test
    void aVehicleThatHasBeenTakenOffTheRoadGetsNoSetpointAgain() {
        Trip a = start("a");
        server.advance(ofSeconds(10));
        Setpoint taken = now(a);
        server.breakLink();
        server.advance(ofSeconds(1));
        a.removedFromRoad();

        a.breakDown(at(taken, 0));
        server.advance(ofSeconds(1));

        assertThat(a.setpoint()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aVehicleThatStopsDeadIsBookedWhereItStands(boolean reportsFirst) {
        Trip a = start("a");
        server.advance(ofSeconds(5));
        Trip b = start("b");
        server.advance(ofSeconds(10));
        Setpoint dead = now(a);
        server.advance(ofMillis(100));

        if (reportsFirst) {
            a.report(at(dead, 0));
            a.breakDown();
        } else {
            a.breakDown(at(dead, 0));
        }
        server.advance(ofSeconds(15));

        assertThat(now(a).positionM()).isCloseTo(dead.positionM(), within(0.01));
        assertThat(now(b).speedMps()).isZero();
        assertThat(now(b).positionM()).isLessThan(dead.positionM() - CAR.lengthM());
    }

    @Test
    void reportsFromAClockThatIsFiveSecondsBehindAreChallenged() {
        Trip a = start("a");
        Plan plan = a.plan().orElseThrow();
        server.advance(ofSeconds(10));

        for (int i = 0; i < 2; i++) {
            Setpoint then = plan.setpointAt(server.nowS() - 5).orElseThrow();
            a.reportPosition(then.timeS(), then.xM(), then.yM(), then.speedMps());
            server.advance(ofSeconds(1));
        }

        assertThat(heard).hasSize(2).contains("a OFF_PLAN").anyMatch(line -> line.contains("clock is wrong"));
    }

    @Test
    void oldReportsThatComeInOneBurstAreNot() {
        Trip a = start("a");
        server.advance(ofSeconds(10));

        for (int agoS = 5; agoS >= 0; agoS--) {
            Setpoint then = a.setpointAt(server.nowS() - agoS).orElseThrow();
            a.reportPosition(then.timeS(), then.xM(), then.yM(), then.speedMps());
            server.advance(ofMillis(1));
        }

        assertThat(heard).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aVehicleThatMustSlowDownDoesSoAndSoDoesTheOneBehind(boolean steered) {
        Vehicle vehicle = steered ? Vehicle.car().build() : CAR;
        Trip a = start("a", vehicle, server.newClient());
        Trip b = start("b", vehicle, server.newClient());
        server.advance(ofSeconds(10));

        a.slowDown(3, 5);
        server.advance(ofSeconds(6));

        for (int i = 0; i < 6; i++) {
            assertThat(now(a).speedMps()).isBetween(2.9, 3.001);
            assertThat(now(a).positionM() - now(b).positionM()).isGreaterThan(vehicle.lengthM() + 2.5);
            server.advance(ofMillis(500));
        }
        server.advance(ofSeconds(90));
        assertThat(heard).containsExactly("a ARRIVED", "b ARRIVED");
    }

    @Test
    void aFollowerWithWeakBrakesHasRoomToStopBehindOneWithGoodOnes() {
        Trip a = start("a");
        Trip b = start("b", Vehicle.builder().maxDecelerationMps2(2).build(), server.newClient());
        server.advance(ofSeconds(15));

        a.breakDown();
        server.advance(ofSeconds(15));

        assertThat(now(b).speedMps()).isZero();
        assertThat(now(b).positionM()).isLessThan(now(a).positionM() - CAR.lengthM());
    }

    @Test
    void aVehicleThatIsTakenOffTheRoadFreesItsWay() {
        Trip a = start("a");
        server.advance(ofSeconds(10));
        a.breakDown();
        server.advance(ofSeconds(5));
        start("b");

        a.removedFromRoad();
        server.advance(ofSeconds(60));

        assertThat(a.setpoint()).isEmpty();
        assertThat(heard).containsExactly("a CLEARED", "b ARRIVED");
    }

    @Test
    void aVehicleThatRebootsAfterItsFirstAcceptWasLostGoesOnFromWhereItIs() {
        // The link breaks as the plan comes, before the answer is out. This client then never gets through again.
        List<Plan> accepted = new ArrayList<>();
        InterlaceClient before = server.newClient().build();
        TripRequest request = TripRequest.builder("a", CAR)
                .origin(Place.edge("x0y1-x1y1"))
                .destination(Place.edge("x2y1-x3y1"))
                .departureSpeedMps(14)
                .secret(new byte[16])
                .build();
        before.startTrip(request, new TripListener() {
            @Override
            public void onTrajectoryUpdate(Plan plan) {
                accepted.add(plan);
                server.breakLink();
            }
        });
        server.advance(ofSeconds(8));
        before.close();
        server.restoreLink();
        Plan wheels = accepted.get(0);

        Trip a = start("a");
        report(a, 1, () -> at(wheels.setpointAt(server.nowS()).orElseThrow(), 13.89));

        assertThat(a.plan().orElseThrow().version()).isEqualTo(wheels.version());
        assertThat(now(a).positionM()).isGreaterThan(105);
        server.advance(ofSeconds(60));
        assertThat(heard).containsExactly("a ARRIVED");
    }
}
