package dev.interlace.simulator.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class PageTest {
    private static final double[] XS = {0, 1, 2};

    private static Plot plot(Axis y) {
        return new Plot("t", Axis.count("x (s)"), y);
    }

    private static List<String> labels(Axis axis, double... values) {
        return axis.fit(Arrays.stream(values).map(axis::place)).ticks().stream()
                .map(Scale.Tick::label)
                .toList();
    }

    @Test
    void ticksAreRoundAndCoverTheData() {
        assertThat(labels(Axis.linear(""), 120, 8400))
                .containsExactly("0", "2,000", "4,000", "6,000", "8,000", "10,000");
        assertThat(labels(Axis.linear(""), -0.1, 0.3)).containsExactly("-0.1", "0", "0.1", "0.2", "0.3");
        assertThat(labels(Axis.count(""), 0, 2)).containsExactly("0", "1", "2");
        assertThat(labels(Axis.log(""), 0, 0.2, 30)).containsExactly("0.1", "1", "10", "100");
        assertThat(labels(Axis.exponents(""), 0, 400)).containsExactly("1", "10¹⁰⁰", "10²⁰⁰", "10³⁰⁰", "10⁴⁰⁰");
        assertThat(labels(Axis.count(""))).containsExactly("0", "1");
    }

    @Test
    void equalRatiosAreEqualStepsOnALogAxis() {
        // The frame runs from 66 to 504 across, and from 254 up to 14.
        assertThat(plot(Axis.log("y"))
                        .line("a", Colour.BLUE, XS, new double[] {1, 10, 100})
                        .html())
                .contains("d=\"M66.0,254.0L285.0,134.0L504.0,14.0\"");
    }

    @Test
    void aHistogramCountsEveryValueOnce() {
        // Bins are 0.2 wide. Two values fall in the first and reach the top, and the highest falls in the last.
        assertThat(plot(Axis.count("n"))
                        .histogram("a", Colour.BLUE, new double[] {0, 0.1, 5})
                        .html())
                .contains("M66.0,254.0V14.0H83.5", "M486.5,254.0V134.0H504.0");
    }

    @Test
    void valuesThatCannotBeShownAreLeftOut() {
        double[] ys = {Double.NaN, 0, 5};

        String html = plot(Axis.log("y"))
                .line("line", Colour.BLUE, XS, ys)
                .bars("bars", Colour.RED, XS, 0.5, ys)
                .band("band", Colour.GREEN, XS, new double[3], ys)
                .points("nothing", Colour.GREY, new double[0], new double[0])
                .html();

        assertThat(html).contains("line</li>", "bars</li>", "band</li>").doesNotContain("NaN", "Infinity", "nothing");
    }

    @Test
    void allTextIsEscaped() {
        String text = "<script>\"&%s";

        String html = new Page(text)
                .heading(text)
                .paragraph(text)
                .tiles(List.of(new Page.Tile(text, text)))
                .table(new Table(List.of(text), List.of(List.of(text))))
                .plots(new Plot(text, Axis.categories(text, List.of(text)), Axis.linear(text))
                        .line(text, Colour.RED, XS, XS))
                .html();

        assertThat(html).contains("&lt;script&gt;&quot;&amp;%s").doesNotContain("<script", "\"&%");
    }

    @Test
    void aTableIsAlignedMarkdown() {
        assertThat(new Table(List.of("Figure", "A"), List.of(List.of("x", "1234"))).text())
                .isEqualTo("""
                | Figure |    A |
                | ------ | ---: |
                | x      | 1234 |
                """);
    }
}
