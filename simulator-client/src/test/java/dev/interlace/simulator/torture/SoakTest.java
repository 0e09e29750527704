package dev.interlace.simulator.torture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.simulator.fleet.Story;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SoakTest {
    @Test
    void theTimetableStaysFlatForThreeHours() {
        List<Soak.Hour> hours = new ArrayList<>();

        // Other tests share this heap, so it is not measured.
        Findings findings = new Soak(() -> 0, hours::add).run(1, 3);

        assertThat(findings.failure()).isEmpty();
        assertThat(hours).hasSize(3).allMatch(hour -> hour.plans() > 1);
    }

    @Test
    void growthIsToldFromNoise() {
        assertThat(verdictOnLastHour(20.5, 120)).isEmpty();
        assertThat(verdictOnLastHour(22, 100)).contains("the heap grows");
        assertThat(verdictOnLastHour(20, 200)).contains("the timetable grows");
    }

    private static Optional<String> verdictOnLastHour(double heapMb, double passages) {
        Findings findings = new Findings(Story.UNTOLD);
        Soak.checkFlat(
                List.of(
                        new Soak.Hour(1, 20, 8, 100),
                        new Soak.Hour(2, 20, 8, 100),
                        new Soak.Hour(3, heapMb, 8, passages)),
                findings);
        return findings.failure().map(Failure::detail);
    }
}
