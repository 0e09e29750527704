package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyTest {
    @TempDir
    Path folder;

    /** A ~ stands for the folder. */
    private Outcome study(String flags) {
        return Outcome.of(Splitter.on(' ')
                .splitToStream("study " + flags)
                .map(word -> word.replace("~", folder.toString()))
                .toArray());
    }

    private List<String> rowsWithoutTimings(String file) throws IOException {
        return Lists.transform(Files.readAllLines(folder.resolve(file)), row -> row.substring(0, row.lastIndexOf(',')));
    }

    @Test
    void personByPersonBeatsTheBaselineAndOnlyThePrintedMethodIsUnsafe() throws IOException {
        Outcome outcome = study("--grid 3x3 --random-trips 40 --seeds 2 --exhaustive-instances 4 --exhaustive-trips 5"
                + " --summary ~/s.json --csv ~/joins.csv --exhaustive-csv ~/gaps.csv --report ~/r.html");

        assertThat(outcome.status()).isZero();
        JsonObject summary = Outcome.json(folder.resolve("s.json"));
        double totalS = summary.get("person_by_person_total_s").getAsDouble();
        assertThat(totalS).isLessThan(summary.get("baseline_total_s").getAsDouble());
        assertThat(Math.log10(summary.get("max_evaluations").getAsInt()))
                .isLessThan(summary.get("max_combinations_log10").getAsDouble());
        assertThat(summary.get("as_printed_unsolved_legs").getAsInt()).isPositive();
        assertThat(summary.get("as_printed_unsafe_pairs").getAsInt()).isPositive();
        assertThat(summary.get("served_unsafe_pairs").getAsInt()).isZero();
        assertThat(summary.get("exhaustive_instances").getAsInt()).isEqualTo(4);
        assertThat(summary.get("exhaustive_mean_gap_percent").getAsDouble()).isNotNegative();
        assertThat(outcome.out()).contains("seeds 1 to 2", " " + Math.round(totalS) + " |");
        assertThat(Files.readAllLines(folder.resolve("joins.csv"))).hasSize(1 + 2 * 4 * 40);
        assertThat(Files.readAllLines(folder.resolve("gaps.csv"))).hasSize(1 + 4);
        assertThat(Files.readString(folder.resolve("r.html")))
                .contains("Total travel time (s)", "Gap to the optimum", ">" + Math.round(totalS) + "<")
                .doesNotContain("NaN", "<script", "http", "src=");
    }

    @Test
    void aSeedGivesTheSameRowsAloneAsAfterOthers() throws IOException {
        String flags = "--grid 2x2 --random-trips 25 --exhaustive-instances 0 ";

        study(flags + "--seeds 2 --csv ~/both.csv");
        study(flags + "--seeds 1 --seed 2 --csv ~/second.csv");

        List<String> both = rowsWithoutTimings("both.csv");
        assertThat(rowsWithoutTimings("second.csv").subList(1, 101)).isEqualTo(both.subList(101, 201));
    }

    @Test
    void theSmallestStudyStillHasItsFiles() throws IOException {
        Outcome outcome = study("--grid 1x1 --random-trips 1 --seeds 1 --candidates 1 --exhaustive-instances 0"
                + " --summary ~/s.json --report ~/r.html");

        assertThat(outcome.status()).isZero();
        assertThat(Outcome.json(folder.resolve("s.json"))
                        .get("exhaustive_mean_gap_percent")
                        .isJsonNull())
                .isTrue();
        assertThat(outcome.out() + Files.readString(folder.resolve("r.html"))).doesNotContain("NaN", "Infinity");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            --grid five                     | must be like 5x5
            --grid 31x2                     | --grid must be from 1 to 30, not 31
            --random-trips 0                | --random-trips must be from 1
            --rate NaN                      | --rate must be from 0.001 to 1000, not NaN
            --candidates 0                  | --candidates must be from 1
            --seeds -1                      | --seeds must be from 1
            --exhaustive-instances -1       | --exhaustive-instances must be from 0
            --exhaustive-trips 2            | --exhaustive-trips must be from 3
            --exhaustive-trips 20           | 100 instances of 3^20 combinations exceed
            --csv ~/a --report ~/absent/r   | no such directory
            --csv ~/a --report ~/./a        | both --csv and --report
            """)
    void badFlagsEndWithOneLineAndNoFile(String flags, String cause) {
        Outcome outcome = study(flags);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).hasLineCount(1).contains(cause);
        assertThat(folder).isEmptyDirectory();
    }
}
