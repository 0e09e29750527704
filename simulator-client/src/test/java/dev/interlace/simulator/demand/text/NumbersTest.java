package dev.interlace.simulator.demand.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @CsvSource({
        "-0, 0",
        ".5, 0.5",
        "1e3, 1000",
        "25:00:01.5, 90001.5",
        "2:0:0:1, 172801",
        "12:00:01 AM, 1",
        "12:30 pm, 45000",
        "1:00:00 PM, 46800"
    })
    void readsTimes(String text, double expectedS) {
        assertThat(Double.valueOf(Numbers.seconds("time", text))).isEqualTo(Double.valueOf(expectedS));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "5d",
                "0x10",
                "Infinity",
                "1e999",
                "-0:00:01",
                "1:2",
                "1::2",
                "13:00 PM",
                "367:0:0:0",
                "2024-01-02"
            })
    void namesWhatIsNotATime(String text) {
        assertThatThrownBy(() -> Numbers.seconds("time", text))
                .isInstanceOf(BadValueException.class)
                .hasMessageStartingWith("time \"" + text + "\"");
    }
}
