package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    private static final Pattern EDGE_ROW =
            Pattern.compile("<td>\\d+\\. +([^<]+)</td><td>\\d+</td><td>([\\d.]+)</td><td>([\\d.]+)</td>");

    private record Loss(String edge, double onRoadS, double atOriginS) {}

    @TempDir
    Path folder;

    private String report(String trips, Object... flags) throws IOException {
        Path page = folder.resolve("run.html");
        Path file = Files.writeString(folder.resolve("trips.csv"), "id,depart,from,to\n" + trips);
        Stream<Object> always =
                Stream.of("simulate", "--trips", file, "--report", page, "--summary", folder.resolve("summary.json"));
        assertThat(Outcome.of(Stream.concat(always, Stream.of(flags)).toArray()).status())
                .isZero();
        return Files.readString(page);
    }

    private double meanDelayS() throws IOException {
        return Outcome.json(folder.resolve("summary.json")).get("mean_delay_s").getAsDouble();
    }

    private static List<Loss> losses(String html) {
        return EDGE_ROW.matcher(html)
                .results()
                .map(row -> new Loss(row.group(1), Double.parseDouble(row.group(2)), Double.parseDouble(row.group(3))))
                .toList();
    }

    /** From rest, at 2.6 m/s² to 13.89 m/s, the car is 240 m on after 20 s: a quarter along its second block. */
    @Test
    void aBreakdownsDelayIsPutWhereItStoodAndPullingAwayCostsNothing() throws IOException {
        Path events =
                Files.writeString(folder.resolve("events.csv"), "time,event,target\n120,breakdown,a\n180,repair,a");

        List<Loss> losses = losses(report("a,100,x1y1-x2y1,x3y1-x4y1", "--events", events));

        assertThat(meanDelayS()).isGreaterThan(60);
        assertThat(losses).extracting(Loss::edge).containsExactly("x2y1-x3y1");
        assertThat(losses.get(0).onRoadS()).isCloseTo(meanDelayS(), within(0.1));
    }

    @Test
    void aQueueAtTheOriginIsCountedThere() throws IOException {
        String html = report("a,0,x1y1-x2y1,x2y1-x3y1\nb,0,x1y1-x2y1,x2y1-x3y1\nc,0,x1y1-x2y1,x2y1-x3y1");

        List<Loss> losses = losses(html);
        assertThat(losses.get(0).edge()).isEqualTo("x1y1-x2y1");
        assertThat(losses.get(0).atOriginS())
                .as("one waits for one, and one for two")
                .isGreaterThan(3);
        assertThat(losses.stream()
                        .mapToDouble(loss -> loss.onRoadS() + loss.atOriginS())
                        .sum())
                .isCloseTo(3 * meanDelayS(), within(0.2));
        assertThat(html)
                .contains(
                        "<b>3</b><span>of 3 trips finished",
                        "waited to enter x1y1-x2y1",
                        "Distribution of delay",
                        "on the road</li>",
                        "median</li>")
                .doesNotContain("NaN", "Infinity", "<script", "src=", "href=", "url(");
    }

    @Test
    void aRunWithNothingDrivenSaysWhyAndKeepsIdsAsText() throws IOException {
        assertThat(report("<script>,0,nowhere,x1y1-x2y1"))
                .contains("<b>0</b><span>of 1 trips finished", "Refused: trip &lt;script&gt;: unknown origin edge")
                .doesNotContain("<script", "NaN", "Where time was lost");
    }
}
