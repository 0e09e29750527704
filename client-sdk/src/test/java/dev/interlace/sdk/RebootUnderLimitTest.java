package dev.interlace.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.v1.Plan;
import dev.interlace.v1.Polyline;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A rebooted car whose route goes 400 m east and comes back 3.2 m further north. It was to arrive at 81.32 s. */
class RebootUnderLimitTest extends TripFixture {
    private static final double UNKNOWN_M = 0;

    private static Plan.Builder outAndBack() {
        return Plans.steady(1)
                .setPath(Polyline.newBuilder()
                        .addAllXM(List.of(0.0, 400.0, 400.0, 0.0))
                        .addAllYM(List.of(0.0, 0.0, 3.2, 3.2)))
                .setArrivalTimeS(81.32);
    }

    private Trip rebootedAt(double xM, double yM) {
        return rebootedAt(Measurement.of(100, xM, yM, 0));
    }

    private Trip rebootedAt(Measurement seen) {
        time.advance(100);
        Trip trip = start(request().secret(new byte[16]).keepsLimits().resumeOnly());
        trip.report(seen);
        server.heard();
        return trip;
    }

    @Test
    void findsItselfOnItsOwnLaneAlthoughItsPlanHasItOnTheOtherByNow() {
        rebootedAt(20, 0);

        remind(outAndBack().setLimitM(UNKNOWN_M));

        assertThat(server.heard()).containsExactly("halt 1 holding 1 order 0: 100.00 s 20.00 m 0.00 m/s");
    }

    @Test
    void hasNotArrivedWhenItStandsAcrossTheRoadFromItsDestination() {
        Trip trip = rebootedAt(5, 0);

        remind(outAndBack());

        assertThat(trip.plan().orElseThrow().isHolding()).isTrue();
        assertThat(positionM(trip, 200)).isEqualTo(5);
    }

    @Test
    void getsNoSetpointBeyondItsLimitForBeingMeasuredThereWithinItsTolerance() {
        Trip trip = rebootedAt(50.4, 0);

        remind(outAndBack().setLimitM(50));

        assertThat(positionM(trip, 200)).isEqualTo(50);
    }

    @Test
    void isBelievedWhenItIsFurtherBeyondItsLimit() {
        Trip trip = rebootedAt(52, 0);

        remind(outAndBack().setLimitM(50));

        assertThat(positionM(trip, 200)).isEqualTo(52);
    }

    @ParameterizedTest
    @CsvSource({"-3, 8", "10, 3.5"})
    void staysOffTheRoadInADepotBesideItsDestination(double xM, double yM) {
        Trip trip = rebootedAt(xM, yM);

        remind(outAndBack().setLimitM(20));

        assertThat(server.heard()).singleElement().asString().contains("off");
        assertThat(trip.setpoint()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"50", "0"})
    void keepsTheGroundThatItMayBeOnIfItsAccuracyIsWorseThanItsTolerance(double limitM) {
        Trip trip = rebootedAt(Measurement.of(100, 40, 0, 0).withAccuracyM(1.5));

        remind(outAndBack().setLimitM(limitM));

        assertThat(positionM(trip, 200)).isEqualTo(41);
    }

    /** This path crosses itself at (100, 0), after 100 m and after 500 m. */
    @ParameterizedTest
    @CsvSource({"510, , 500", "110, , 100.5", "0, 0, 100.5", "0, -1.57, 500"})
    void whereItsPathCrossesItselfItsLimitOrItsHeadingDecides(double limitM, Double headingRad, double expectedM) {
        Measurement seen = Measurement.of(100, 100.5, 0, 0).withAccuracyM(0.4);
        Trip trip = rebootedAt(headingRad == null ? seen : seen.withHeadingRad(headingRad));

        remind(Plans.steady(1)
                .setPath(Polyline.newBuilder()
                        .addAllXM(List.of(0.0, 200.0, 200.0, 100.0, 100.0))
                        .addAllYM(List.of(0.0, 0.0, 100.0, 100.0, -100.0)))
                .setArrivalTimeS(61)
                .setLimitM(limitM));

        assertThat(positionM(trip, 200)).isEqualTo(expectedM);
    }

    /** It passes (100, 0) after 100 m, and comes back there from the north after 500 m, to end that far short of it. */
    private static Plan.Builder loopEndingShortBy(double shortM) {
        return Plans.steady(1)
                .setPath(Polyline.newBuilder()
                        .addAllXM(List.of(0.0, 200.0, 200.0, 100.0, 100.0))
                        .addAllYM(List.of(0.0, 0.0, 100.0, 100.0, shortM)))
                .setArrivalTimeS(51 - shortM / 10);
    }

    @Test
    void hasArrivedWhenItHasRolledOnAcrossAnEarlierPartOfItsPath() {
        Trip trip = rebootedAt(100, 0);

        remind(loopEndingShortBy(2).setLimitM(498));

        assertThat(trip.plan().orElseThrow().isHolding()).isFalse();
    }

    @Test
    void hasNotArrivedAtAnEarlierPassOfItsDestinationThatItsLimitKeepsItAt() {
        Trip trip = rebootedAt(100, 0);

        remind(loopEndingShortBy(0).setLimitM(110));

        assertThat(positionM(trip, 200)).isEqualTo(100);
    }

    /** It ends 10 m before its own start, so a vehicle that rolled on would be on its first metres again. */
    @ParameterizedTest
    @CsvSource({"50", "100"})
    void hasNotArrivedOnTheFirstMetresOfARoundTripWhenItsLimitIsUnknown(double rebootS) {
        time.advance(rebootS);
        Trip trip = start(request().secret(new byte[16]).keepsLimits().resumeOnly());
        trip.report(Measurement.of(rebootS, 12, 0, 0).withHeadingRad(0));

        remind(Plans.steady(1)
                .setPath(Polyline.newBuilder()
                        .addAllXM(List.of(0.0, 100.0, 100.0, -100.0, -100.0, -10.0))
                        .addAllYM(List.of(0.0, 0.0, 100.0, 100.0, 0.0, 0.0)))
                .setArrivalTimeS(60)
                .setLimitM(UNKNOWN_M));

        assertThat(trip.plan().orElseThrow().isHolding()).isTrue();
        assertThat(positionM(trip, 200)).isEqualTo(12);
    }

    @Test
    void takesNoHoldingPlanInDoubtWhoseEndItHasPassed() {
        Trip trip = rebootedAt(110, 0);

        remind(outAndBack().setLimitM(UNKNOWN_M).setInDoubt(true));
        send(outAndBack()
                .setVersion(2)
                .setReplacesVersion(1)
                .setEffectiveTimeS(10)
                .addArcs(Plans.arc(10, 90, 10, -5, 0))
                .addArcs(Plans.arc(12, 100, 0, 0, 0))
                .setArrivalTimeS(Double.POSITIVE_INFINITY)
                .setLimitM(UNKNOWN_M)
                .setInDoubt(true));

        assertThat(server.heard()).noneMatch(message -> message.startsWith("accept"));
        assertThat(trip.plan().orElseThrow().version()).isOne();
    }

    @Test
    void doesNotArriveOnAMeasurementFromBeforeItsPlanWasRebased() {
        Trip trip = start(request().keepsLimits());
        send(Plans.steady(1).setLimitM(200));
        time.advance(20.8);
        trip.report(Measurement.of(20.8, 100, 96, 10));
        send(Plans.steady(1)
                .setVersion(2)
                .setReplacesVersion(1)
                .setRebased(true)
                .setEffectiveTimeS(20.9)
                .setArcs(0, Plans.arc(20.9, 198.6, 10, 0, 0))
                .setArrivalTimeS(21.04)
                .setLimitM(200));
        time.advance(5);

        assertThat(trip.plan().orElseThrow().version()).isEqualTo(2);
        assertThat(server.arrivals).isEmpty();
    }

    @Test
    void ofTwoPlansInDoubtItTakesTheOneWhosePathItIsNearer() {
        Trip trip = rebootedAt(130, 0);
        Polyline.Builder forked =
                Polyline.newBuilder().addAllXM(List.of(0.0, 100.0, 900.0)).addAllYM(List.of(0.0, 0.0, 24.0));

        remind(outAndBack().setLimitM(140).setInDoubt(true));
        send(Plans.steady(1)
                .setVersion(2)
                .setReplacesVersion(1)
                .setPath(forked)
                .setArrivalTimeS(91.036)
                .setLimitM(140)
                .setInDoubt(true));

        assertThat(trip.plan().orElseThrow().version()).isOne();
    }

    @Test
    void datesItsJoinByTheReplyThatItHasHad() {
        rebootedAt(20, 0);

        assertThat(server.joins.get(0).getClockReplyTimeS()).isEqualTo(100);
    }
}
