package dev.interlace.testkit;

import static java.time.Duration.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.sdk.Place;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.PlannedStop;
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

class StopsTest {
    private static final String EDGE = "x0y1-x1y1";

    private final TestServer server = TestServer.onGrid(3, 3);
    private final List<String> heard = new ArrayList<>();

    @AfterEach
    void stop() {
        server.close();
    }

    private Trip start(Place origin, Place destination, Place... via) {
        TripRequest request = TripRequest.builder(
                        "van" + heard.size(), Vehicle.builder().build())
                .origin(origin)
                .via(List.of(via))
                .destination(destination)
                .build();
        Trip trip = server.newClient().build().startTrip(request, new TripListener() {
            @Override
            public void onEnd(TripEnd end) {
                heard.add(end.detail());
            }

            @Override
            public void onProblem(String detail) {
                heard.add(detail);
            }
        });
        server.advance(ZERO);
        return trip;
    }

    @Test
    void thePlanSaysWhereAndWhenItStops() {
        Plan plan = start(
                        Place.point(50, 190).withHeadingRad(0).exactly(),
                        Place.lane("x1y1-x2y1_0").withOffsetM(30).withStopS(0),
                        Place.edge(EDGE).withOffsetM(120).withStopS(10).withStopUntilTimeS(60))
                .plan()
                .orElseThrow();

        assertThat(plan.setpointAt(plan.departureTimeS()).orElseThrow().xM()).isCloseTo(50, within(1e-6));
        assertThat(plan.stops()).extracting(PlannedStop::departureTimeS).containsExactly(60.0, plan.arrivalTimeS());
        Setpoint first = plan.setpointAt(plan.stops().get(0).arrivalTimeS()).orElseThrow();
        assertThat(first.lanePositionM()).isCloseTo(120, within(1e-3));
        Setpoint last = plan.setpointAt(plan.arrivalTimeS()).orElseThrow();
        assertThat(last.lanePositionM()).isCloseTo(30, within(1e-3));
        assertThat(last.speedMps()).isZero();
    }

    @Test
    void aBadPlaceIsRefusedWithItsCause() {
        Place fine = Place.edge(EDGE);
        start(Place.lane(EDGE + "_1"), fine);
        start(fine, fine.withOffsetM(500));
        start(fine.withStopS(5), fine);
        start(fine, fine, fine.withStopUntilTimeS(1e9));
        start(fine, fine).changeDestination(fine.withOffsetM(50));
        server.advance(ZERO);

        assertThat(heard)
                .satisfiesExactly(
                        detail -> assertThat(detail).contains("unknown origin lane", "did you mean"),
                        detail -> assertThat(detail).contains("destination has an offset_m of 500"),
                        detail -> assertThat(detail).contains("origin cannot have a stop"),
                        detail -> assertThat(detail).contains("via has a stop whose until_time_s"),
                        detail -> assertThat(detail).contains("must be a whole edge"));
    }
}
