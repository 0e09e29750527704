package dev.interlace.server.network;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.maps.Grid;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NearestNameTest {
    private static final NearestName NAMES = new NearestName(List.of("Hauptstraße", "A1B1", "-4711#2", "007", "b"));

    @ParameterizedTest
    @CsvSource({
        "Hauptstrasse, Hauptstraße",
        "aHuptstraße, Hauptstraße",
        "a1b1, A1B1",
        "4711#2, -4711#2",
        "-4711, -4711#2",
        "007.0, 007",
        "B, b",
        "c,",
        "Nebenweg,",
        "'',"
    })
    void suggestsOnlyWhatIsNear(String given, String expected) {
        assertThat(NAMES.to(given).orElse(null)).isEqualTo(expected);
    }

    @Test
    void aNetworkGivesTheEndOfAMessage() {
        Network grid = new Grid(2, 2).build();

        assertThat(grid.edgeHint("x1y1_x2y1")).isEqualTo("; did you mean \"x1y1-x2y1\"?");
        assertThat(grid.edgeHint("x1y1-x2y1".repeat(100_000))).isEmpty();
    }

    @Test
    void aSlipAnywhereIsFoundAmongManyNames() {
        Random random = new Random(1);
        List<String> names = IntStream.range(0, 20_000)
                .mapToObj(i -> (100_000_000 + random.nextInt(900_000_000)) + "#" + random.nextInt(4))
                .toList();
        NearestName nearest = new NearestName(names);

        for (String name : names.subList(0, 300)) {
            StringBuilder slip = new StringBuilder(name);
            slip.setCharAt(random.nextInt(name.length()), 'o');
            assertThat(nearest.to(slip.toString())).contains(name);
        }
    }
}
