package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultsTest {
    @TempDir
    Path folder;

    private Outcome simulate(Object... flags) {
        Stream<Object> always = Stream.of("simulate", "--summary", folder.resolve("summary.json"));
        return Outcome.of(Stream.concat(always, Stream.of(flags)).toArray());
    }

    /** One car follows another down the grid's first street, four seconds behind. */
    private Outcome play(String events) throws IOException {
        Path trips = Files.writeString(
                folder.resolve("trips.csv"),
                "id,depart,from,to\na,100,x1y1-x2y1,x3y1-x4y1\nb,104,x1y1-x2y1,x3y1-x4y1\n");
        Path file = Files.writeString(folder.resolve("events.csv"), "time,event,target\n" + events.replace(';', '\n'));
        return simulate("--trips", trips, "--events", file);
    }

    private long figure(String key) throws IOException {
        JsonObject summary = Outcome.json(folder.resolve("summary.json"));
        return summary.get(key).getAsLong();
    }

    @Test
    void everyTripFinishesOverABadLinkAndTheRunRepeats() throws IOException {
        for (String trace : new String[] {"1.xml", "2.xml"}) {
            String flags = "--random-trips 30 --drop-rate 0.05 --latency-ms 300 --clock-skew-ms 30000 --tracking-error"
                    + " --outage-rate 0.02 --outage-s 8 --fcd-output";
            Outcome outcome = simulate(Stream.concat(Stream.of(flags.split(" ")), Stream.of(folder.resolve(trace)))
                    .toArray());
            assertThat(outcome.status()).as(outcome.err()).isZero();
        }

        assertThat(figure("finished")).isEqualTo(30);
        assertThat(figure("reconnects")).isGreaterThan(30);
        assertThat(figure("stop_orders"))
                .as("wandering is within the tolerance")
                .isZero();
        assertThat(folder.resolve("1.xml")).hasSameTextualContentAs(folder.resolve("2.xml"));
    }

    @Test
    void bothGoOnAfterARepair() throws IOException {
        assertThat(play("110,breakdown,a;400,repair,a").status()).isZero();
        assertThat(figure("finished")).isEqualTo(2);
        assertThat(figure("stop_orders")).isPositive();
        assertThat(figure("mean_trip_s")).isGreaterThan(300);
    }

    @Test
    void theFollowerGoesOnAfterATow() throws IOException {
        assertThat(play("110,breakdown,a;150,tow,a").status()).isZero();
        assertThat(figure("towed")).isEqualTo(1);
        assertThat(figure("finished")).isEqualTo(1);
    }

    @Test
    void aRunEndsThoughNobodyComesToHelp() throws IOException {
        Outcome outcome = play("110,breakdown,a");

        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err()).contains("trip a did not finish", "trip b did not finish");
    }

    @Test
    void tripsWaitForARoadThatOpensAnHourLater() throws IOException {
        assertThat(play("0,close,x3y1-x4y1;3700,open,x3y1-x4y1").status()).isZero();
        assertThat(figure("mean_trip_s")).isGreaterThan(3600);
    }

    @Test
    void anEventThatComesToNothingIsNamed() throws IOException {
        assertThat(play("101,breakdown,b").err()).contains("line 2: no breakdown, as trip b is not under way");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,close,x1y1-x2y1;2,explode,a | line 3: event \"explode\" is not",
                "soon,tow,a | line 2: time \"soon\"",
                "1,close,a | line 2: the map has no edge or lane \"a\"",
                "1,tow,x1y1-x2y1 | line 2: the demand has no trip \"x1y1-x2y1\"",
                "1,tow | line 2: it has no target"
            })
    void aBadEventIsBadInput(String events, String message) throws IOException {
        Outcome outcome = play(events);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).hasLineCount(1).contains("events.csv: " + message);
    }

    @ParameterizedTest
    @CsvSource({"--drop-rate,1", "--latency-ms,-1", "--clock-skew-ms,NaN", "--outage-rate,2", "--outage-s,5"})
    void aBadFlagIsNamed(String flag, String value) {
        Outcome outcome = simulate(flag, value);

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.err()).hasLineCount(1).contains(flag);
    }
}
