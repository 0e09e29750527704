package dev.interlace.server.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.interlace.server.input.InputException;
import dev.interlace.server.network.Intersection;
import dev.interlace.server.network.Network;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GridTest {
    @Test
    void everyIntersectionHasFourEntriesFourExitsAndTwelvePaths() {
        Network network = Grid.parse("5x5").build();

        // Each of 10 streets has 6 blocks, both ways.
        assertThat(network.edges()).hasSize(120);
        assertThat(network.intersections())
                .filteredOn(intersection -> !intersection.paths().isEmpty())
                .hasSize(25)
                .allSatisfy(intersection -> {
                    assertThat(intersection.paths()).hasSize(12);
                    assertThat(intersection.paths().stream()
                                    .map(path -> path.track().edge())
                                    .distinct())
                            .hasSize(4);
                    assertThat(intersection.paths().stream()
                                    .map(Intersection.Path::to)
                                    .distinct())
                            .hasSize(4);
                });
    }

    @Test
    void anIntersectionHasTheTextbooksSixteenCrossingsAndThreePairsMergeAtEachExit() {
        Intersection intersection = new Grid(1, 1).build().intersection("x1y1").orElseThrow();

        assertThat(intersection.conflictPoints()).hasSize(16 + 4 * 3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"5", "0x5", "5x201", "-1x2", "5x5x5", "99999999999x1"})
    void aBadSizeIsNamed(String size) {
        assertThatThrownBy(() -> Grid.parse(size))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(size);
    }
}
