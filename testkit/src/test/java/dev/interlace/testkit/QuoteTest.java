package dev.interlace.testkit;

import static java.time.Duration.ZERO;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.interlace.sdk.InterlaceClient;
import dev.interlace.sdk.Place;
import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Quote;
import dev.interlace.sdk.Trip;
import dev.interlace.sdk.TripEnd;
import dev.interlace.sdk.TripListener;
import dev.interlace.sdk.TripRequest;
import dev.interlace.sdk.Vehicle;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuoteTest {
    private static TripRequest to(String edgeId) {
        return TripRequest.builder("van", Vehicle.builder().build())
                .origin(Place.edge("x0y1-x1y1"))
                .destination(Place.edge(edgeId))
                .keepsLimits()
                .build();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onEmptyRoadsAQuoteEqualsThePlanThatFollowsIt(boolean confirmed) {
        try (TestServer server = confirmed ? TestServer.confirmedOnGrid(3, 3) : TestServer.onGrid(3, 3)) {
            InterlaceClient client = server.newClient().build();
            CompletableFuture<Quote> answer = client.quote(to("x3y3-x4y3"));
            server.advance(ZERO);
            Trip trip = client.startTrip(to("x3y3-x4y3"), new TripListener() {});
            server.advance(ZERO);

            Quote quote = answer.getNow(null);
            Plan plan = trip.plan().orElseThrow();
            assertThat(quote.edgeIds()).isEqualTo(plan.edgeIds());
            assertThat(quote.departureTimeS()).isEqualTo(plan.departureTimeS());
            assertThat(quote.arrivalTimeS()).isEqualTo(plan.arrivalTimeS());
            assertThat(quote.freeFlowDurationS()).isEqualTo(plan.freeFlowDurationS());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nowhere   | UNKNOWN_PLACE | unknown destination edge
            x0y2-x1y2 | NO_ROUTE      | no lanes for class passenger
            x3y1-x4y1 | NO_ROUTE      | lane x3y1-x4y1_0 is closed
            """)
    void aRefusalNamesItsCause(String destination, TripEnd.Reason reason, String detail) {
        try (TestServer server = TestServer.onGrid(3, 3)) {
            server.closeLane("x3y1-x4y1_0");
            CompletableFuture<Quote> answer = server.newClient().build().quote(to(destination));
            server.advance(ZERO);

            var refusal = (Quote.RefusedException)
                    catchThrowable(() -> answer.getNow(null)).getCause();

            assertThat(refusal).hasMessageContaining(detail);
            assertThat(refusal.reason()).isEqualTo(reason);
        }
    }
}
