package dev.interlace.server.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.HashCode;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.JoinRequest;
import dev.interlace.server.dispatch.link.Quote;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.testing.Scene;
import dev.interlace.server.testing.TestVehicle;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class QuotesTest {
    private static final String[] EAST = {"x0y2-x1y2", "x3y2-x4y2"};
    private static final String[] NORTH = {"x2y0-x2y1", "x2y3-x2y4"};

    private final Scene scene = new Scene(new Grid(3, 3).build());
    private final List<Quote> quotes = new ArrayList<>();

    private void ask(Itinerary itinerary, Consumer<Quote> caller) {
        scene.world.dispatcher.quote(
                new JoinRequest(
                        "asker",
                        HashCode.fromInt(0),
                        0,
                        false,
                        0,
                        itinerary,
                        OptionalLong.empty(),
                        OptionalDouble.empty()),
                caller);
    }

    private Itinerary east(double departureS) {
        return scene.world.itinerary(Vehicle.CAR, departureS, EAST);
    }

    @Test
    void aQuoteComesFromTheLiveTimetable() {
        IntStream.range(0, 10).forEach(i -> scene.world.vehicle(east(30)).join());
        scene.runUntil(5);
        ask(east(30), quotes::add);
        scene.runUntil(5);

        Quote.Possible quote = (Quote.Possible) quotes.get(0);
        Plan first = scene.world.vehicle(east(30)).join().offers.get(0).plan();

        assertThat(quote.plan().arrivalS())
                .isGreaterThan(30 + quote.freeFlowS() + 10)
                .isEqualTo(first.arrivalS());
    }

    @Test
    void aQuoteBooksNothingAndMovesNobody() {
        List<TestVehicle> others = scene.stream(10, 1.5, 14, NORTH);
        scene.runUntil(30);
        List<Plan> before = scene.world.drivenPlans();
        Itinerary urgent = east(30);

        ask(new Itinerary(urgent.vehicle(), urgent.waypoints(), 30, 14, 100), quotes::add);
        scene.runUntil(31);

        assertThat(quotes).singleElement().isInstanceOf(Quote.Possible.class);
        assertThat(scene.world.timetable.planCount()).isEqualTo(others.size());
        assertThat(scene.world.drivenPlans()).isEqualTo(before);
        scene.assertAllEndsWell();
    }

    @Test
    void aJoinGoesAheadOfAFloodOfQuotes() {
        TestVehicle joiner = scene.world.vehicle(east(0));
        List<Quote> beforeItsPlan = new ArrayList<>();
        for (int i = 0; i < 150; i++) {
            ask(east(0), quote -> (scene.world.timetable.planCount() == 0 ? beforeItsPlan : quotes).add(quote));
        }

        joiner.join();

        assertThat(beforeItsPlan).filteredOn(Quote.Possible.class::isInstance).hasSizeLessThanOrEqualTo(1);
        assertThat(beforeItsPlan)
                .filteredOn(quote -> quote instanceof Quote.Refused refused && refused.reason() == EndReason.OVER_LIMIT)
                .hasSize(50);
        assertThat(beforeItsPlan.size() + quotes.size()).isEqualTo(150);
    }
}
