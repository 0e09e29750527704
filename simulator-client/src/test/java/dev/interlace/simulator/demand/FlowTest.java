package dev.interlace.simulator.demand;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowTest extends DemandFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            begin='10' end='20' number='4'             | 10 12.5 15 17.5
            begin='10' number='3'                      | 10 28810 57610
            begin='10' end='10' number='2'             | 10 10
            begin='10' end='20' period='5'             | 10 15
            begin='10' number='3' period='0:00:05'     | 10 15 20
            begin='90000' period='40000'               | 90000 130000 170000
            end='2.1' period='0.7'                     | 0 0.7 1.4
            end='20' number='2' period='5'             | 0 5
            begin='1:00:00' end='3610' vehsPerHour='720' | 3600 3605
            end='10' perHour='720'                     | 0 5
            begin='10.5' end='14' probability='1'      | 10.5 11.5 12.5 13.5
            """)
    void departsWhenSumoWould(String attributes, String departuresS) {
        List<Double> expectedS = SumoElement.WORDS
                .splitToStream(departuresS)
                .map(Double::valueOf)
                .toList();
        assertThat(flow(attributes).trips()).extracting(TripOrder::departS).isEqualTo(expectedS);
    }

    @Test
    void takesItsSpanFromAnInterval() {
        Demand demand = routes("""
                <interval begin="100" end="200">
                  <flow id="f" number="2" from="a" to="b"/>
                  <flow id="g" begin="180" number="2"><route edges="c d"/></flow>
                </interval>
                <flow id="h" end="10" number="1" from="a" to="b"/>
                """);
        assertThat(outline(demand))
                .containsExactly("h.0 0.0 a>b", "f.0 100.0 a>b", "f.1 150.0 a>b", "g.0 180.0 c>d", "g.1 190.0 c>d");
    }

    @Test
    void aFlowOfNoVehiclesIsNoFault() {
        assertThat(flow("end='10' number='0'")).isEqualTo(new Demand(List.of(), List.of(), List.of()));
    }

    @Test
    void anExponentialPeriodGivesPoissonArrivals() {
        List<TripOrder> trips = flow("end='20000' period='exp(0.5)'").trips();
        // 10,000 are expected, give or take 100, and 1 - 1/e = 63% of the gaps are under the mean of 2 s.
        assertThat(trips).hasSizeBetween(9600, 10_400);
        long shortGaps = IntStream.range(1, trips.size())
                .filter(i -> trips.get(i).departS() - trips.get(i - 1).departS() < 2)
                .count();
        assertThat((double) shortGaps / trips.size()).isCloseTo(0.632, within(0.02));
    }

    @Test
    void aProbabilityIsTriedOnceASecond() {
        // 3,000 are expected, give or take sqrt(10000 * 0.3 * 0.7) = 46.
        assertThat(flow("end='10000' probability='0.3'").trips())
                .extracting(TripOrder::departS)
                .hasSizeBetween(2800, 3200)
                .doesNotHaveDuplicates()
                .allMatch(timeS -> timeS == Math.rint(timeS));
    }

    @Test
    void chanceDependsOnTheSeedAndNotOnOtherFlows() {
        String flow = "<flow id='f' number='20' period='exp(1)' from='a' to='b'/>";
        String other = "<flow id='g' begin='999' number='20' period='exp(1)' from='a' to='b'/>";
        List<TripOrder> trips = routes(flow).trips();
        assertThat(routes(other + flow).trips().subList(0, 20)).isEqualTo(trips);
        assertThat(read(("<routes>" + flow + "</routes>").getBytes(UTF_8), 2).trips())
                .hasSize(20)
                .isNotEqualTo(trips);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            end='10'                        | it needs one of number, period
            period='1' probability='1'      | it has both period and probability
            begin='9' end='1' number='1'    | it ends before it begins
            number='1.5'                    | not a whole number
            number='-1'                     | is negative
            period='0'                      | must be above 0
            period='exp()'                  | is not a number
            vehsPerHour='0'                 | must be above 0
            probability='2'                 | is above 1
            number='2000000000000'          | past 1000000 trips
            period='1e-300'                 | past 1000000 trips
            period='exp(1e9)'               | past 1000000 trips
            number='1e9' probability='1'    | past 1000000 trips
            number='9' probability='1e-300' | more than a year
            number='9' perHour='1e-320'     | more than a year
            """)
    void anImpossibleFlowIsRefusedOnce(String attributes, String cause) {
        Demand demand = flow(attributes);
        assertThat(demand.trips()).isEmpty();
        assertThat(demand.refusals()).extracting(Refusal::tripId).containsExactly("f");
        assertThat(demand.refusals().get(0).cause()).contains(cause);
    }

    @Test
    void theLimitIsOnAllFlowsTogether() {
        Demand demand =
                routes("<flow id='f' number='2' from='a' to='b'/><flow id='g' number='999999' from='a' to='b'/>");
        assertThat(demand.trips()).hasSize(2);
        assertThat(demand.refusals()).extracting(Refusal::tripId).containsExactly("g");
    }

    private Demand flow(String attributes) {
        return routes("<flow id='f' from='a' to='b' " + attributes + "/>");
    }
}
