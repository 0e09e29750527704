package dev.interlace.study.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import dev.interlace.server.coordination.Legs;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.motion.ZoneCubic;
import dev.interlace.server.network.Network;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class PredictorTest {
    private final Network network = new Grid(2, 1).build();
    private final Trips trips = new Trips(network);

    private Prediction predict(PredictedTrip... fleet) {
        return new Predictor(network).predict(List.of(fleet));
    }

    private static List<PredictedTrip> randomFleet(StudyGrid testbed, int count, double ratePerS, long seed) {
        GridRoutes routes = new GridRoutes(testbed.network());
        return testbed.randomTrips(count, ratePerS, new SplittableRandom(seed)).stream()
                .map(routes::atOrigin)
                .toList();
    }

    @Test
    void aLoneVehicleDrivesEachLegAtTheLimit() {
        Prediction prediction = predict(trips.journey(7, "x0y1-x1y1", "x2y1-x3y1"));

        // Three blocks, less 7.2 m at each end and the car's own 5 m.
        assertThat(prediction.totalTravelTimeS()).isCloseTo(580.6 / Trips.LIMIT_MPS, within(1e-9));
        assertThat(prediction.journeys().get(0).legs()).hasSize(2).allMatch(Leg::solved);
    }

    @Test
    void whoeverEntersSecondGivesWayByExactlyTheLateralConstraint() {
        // Given in the other order, which must not matter.
        Prediction prediction =
                predict(trips.journey(0.1, "x1y0-x1y1", "x1y1-x1y2"), trips.journey(0, "x0y1-x1y1", "x1y1-x2y1"));
        PredictedTrip north = prediction.journeys().get(0);
        PredictedTrip east = prediction.journeys().get(1);

        // The lanes are 1.6 m right of the centre, so they cross 192.8 + 1.6 m along one and 192.8 - 1.6 m along the
        // other.
        State waiting = north.drive().trajectory().stateAt((194.4 - 5) / Trips.LIMIT_MPS);
        assertThat(191.2 - waiting.positionM()).isCloseTo(7.5 + waiting.speedMps(), within(0.02));
        assertThat(east.isDelayedFrom(0)).isFalse();
        assertThat(north.isDelayedFrom(0)).isTrue();
    }

    @Test
    void aVehicleThatStartsTooCloseHasNoSolutionAndDrivesOnBehind() {
        Prediction prediction =
                predict(trips.journey(0, "x1y0-x1y1", "x1y1-x1y2"), trips.journey(1, "x1y0-x1y1", "x1y1-x1y2"));

        // One second is 13.9 m, and rho + phi v is 21.4 m.
        assertThat(prediction.journeys())
                .extracting(PredictedTrip::unsolvedLegs)
                .containsExactly(0, 1);
        SpacingCheck check = new SpacingCheck(
                prediction.journeys().stream().map(PredictedTrip::drive).toList());
        assertThat(check.unsafePairs()).isEqualTo(1);
        assertThat(check.collidingPairs()).isZero();
    }

    @Test
    void everyLegIsTheEarliestThatAScanOfThePapersInequalitiesAllows() {
        StudyGrid testbed = new StudyGrid(new Grid(2, 2));
        PapersConstraints paper = new PapersConstraints(testbed.network().intersections().stream()
                .flatMap(intersection -> intersection.conflictPoints().stream())
                .toList());
        List<Leg> legs = new Predictor(testbed.network())
                .predict(randomFleet(testbed, 60, 0.6, 1)).journeys().stream()
                        .flatMap(journey -> journey.legs().stream())
                        .toList();

        for (Leg leg : legs) {
            double entryS = leg.entry().timeS();
            List<Leg> inZones = legs.stream()
                    .filter(other ->
                            other.entry().timeS() < entryS && other.exit().timeS() > entryS)
                    .filter(other -> paper.shareGround(leg, other))
                    .toList();
            if (leg.solved()) {
                assertThat(paper.marginM(leg, inZones)).isGreaterThan(-1e-3);
            }
            ZoneCubic zone = new ZoneCubic(
                    Vehicle.CAR, leg.entry(), leg.exit().positionM(), Legs.MIN_SPEED_MPS, Trips.LIMIT_MPS);
            ZoneCubic.Interval exits = zone.feasibleExits().get(0);
            double untilS = leg.solved() ? leg.exit().timeS() - 0.002 : exits.toS();
            for (double exitS = exits.fromS(); exitS < untilS; exitS += 0.05) {
                Trajectory earlier = new Trajectory(Vehicle.CAR, List.of(zone.arc(exitS)), exitS);
                assertThat(paper.marginM(new Leg(leg.route(), earlier, leg.entry(), zone.exit(exitS), true), inZones))
                        .isLessThan(0.01);
            }
        }
        assertThat(legs).filteredOn(leg -> leg.solved() && leg.lostS() > 0.5).hasSizeGreaterThan(20);
        assertThat(legs).filteredOn(leg -> !leg.solved()).hasSizeGreaterThan(5);
    }

    @Test
    void predictingAgainFromALaterInstantChangesNothingInAFleetOfAThousand() {
        StudyGrid testbed = new StudyGrid(new Grid(10, 10));
        Predictor predictor = new Predictor(testbed.network());
        Prediction first = predictor.predict(randomFleet(testbed, 1000, 5, 2));

        Prediction again = predictor.predict(
                first.journeys().stream().map(journey -> journey.asOf(100)).toList());

        assertThat(first.journeys()).allMatch(PredictedTrip::isComplete).anyMatch(journey -> journey.isDelayedFrom(0));
        assertThat(Lists.transform(again.journeys(), PredictedTrip::nextNode))
                .isEqualTo(Lists.transform(first.journeys(), PredictedTrip::nextNode));
    }
}
