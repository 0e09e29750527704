package dev.interlace.simulator.demand;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SumoDemandTest extends DemandFixture {
    @Test
    void sortsByDepartureAndKeepsTheFileOrderOfTies() {
        Demand demand = routes("""
                <trip id="late" depart="1:02:03:04.5" from="a" to="b"/>
                <trip id="z" depart=" 0:01:00 " from=" a " to="b "/>
                <trip id="y" depart="60" from="a" to="b"/>
                <trip id="first" depart="begin" from="a" to="b"/>
                """);
        // 86400 + 2 * 3600 + 3 * 60 + 4.5
        assertThat(outline(demand)).containsExactly("first 0.0 a>b", "z 60.0 a>b", "y 60.0 a>b", "late 93784.5 a>b");
        assertThat(demand.refusals()).isEmpty();
        assertThat(demand.warnings()).isEmpty();
    }

    @Test
    void aRouteSuppliesOnlyItsEndsWhereverItIsDefined() {
        Demand demand = routes("""
                <vehicle id="inline" depart="0"><route edges="a b c"/></vehicle>
                <vehicle id="named" depart="1" route="r"/>
                <vehicle id="alt" depart="2">
                  <routeDistribution><route edges="p q" probability="0"/><route refId="r"/></routeDistribution>
                </vehicle>
                <flow id="f" begin="3" number="1" route="listed"/>
                <routeDistribution id="listed" routes="r one" probabilities="0 1"/>
                <route id="r" edges=" d  e f "/>
                <route id="one" edges="g"/>
                """);
        assertThat(outline(demand)).containsExactly("inline 0.0 a>c", "named 1.0 d>f", "alt 2.0 d>f", "f.0 3.0 g>g");
        assertThat(demand.trips()).allMatch(trip -> trip.viaEdges().isEmpty());
    }

    @Test
    void keepsViaEdgesInOrder() {
        assertThat(routes("<trip id='t' depart='0' from='a' to='b' via=' y  x '/>")
                        .trips()
                        .get(0)
                        .viaEdges())
                .containsExactly("y", "x");
    }

    @ParameterizedTest
    @CsvSource({"'', 0", "7.5, 7.5", "max, 30", "desired, 30", "speedLimit, 30"})
    void readsTheDepartureSpeed(String departSpeed, double expectedMps) {
        Demand demand =
                routes("<vType id='t' maxSpeed='30'/><trip id='v' type='t' depart='0' from='a' to='b' departSpeed='"
                        + departSpeed + "'/>");
        assertThat(demand.trips().get(0).departSpeedMps()).isEqualTo(expectedMps);
    }

    @Test
    void drawsARandomDepartureSpeedForEachVehicle() {
        Demand demand = routes("<vType id='t' maxSpeed='30'/>"
                + "<flow id='f' type='t' number='50' from='a' to='b' departSpeed='random'/>");
        assertThat(demand.trips())
                .extracting(TripOrder::departSpeedMps)
                .hasSize(50)
                .doesNotHaveDuplicates()
                .allMatch(speed -> speed >= 0 && speed <= 30);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <trip id='x' from='a' to='b'/>                              | it has no depart
            <trip id='x' depart='0' to='b'/>                            | it has no from
            <trip id='x' depart='0' from='a' to=' '/>                   | it has no to
            <trip id='x' depart='0' fromTaz='a' toTaz='b'/>             | it has fromTaz but no from edge
            <trip id='x' depart='NaN' from='a' to='b'/>                 | depart "NaN" is not a time
            <trip id='x' depart='-1' from='a' to='b'/>                  | depart "-1" is negative
            <trip id='x' depart='1e30' from='a' to='b'/>                | depart "1e30" is more than a year
            <trip id='x' depart='triggered' from='a' to='b'/>           | depart "triggered" is not a time
            <trip id='x' depart='0' from='a' to='b' departSpeed='-3'/>  | departSpeed "-3" is negative
            <trip id='x' depart='0' from='a' to='b' departSpeed='1e9'/> | departSpeed "1e9" is above 10000
            <trip id='x' depart='0' from='a' to='b' type='van'/>        | vType "van" is not defined
            <vehicle id='x' depart='0' route='r'/>                      | route "r" is not defined
            <vehicle id='x' depart='0'/>                                | it has no route
            <vehicle id='x' depart='0'><route edges=''/></vehicle>      | the route has no edges
            """)
    void refusesAFaultyTripByNameAndGoesOn(String element, String cause) {
        Demand demand = routes("\n" + element + "<trip id='good' depart='0' from='a' to='b'/>");
        assertThat(outline(demand)).containsExactly("good 0.0 a>b");
        assertThat(demand.refusals()).singleElement().satisfies(refusal -> {
            assertThat(refusal.tripId()).isEqualTo("x");
            assertThat(refusal.cause()).startsWith("line 2: " + cause);
        });
    }

    @Test
    void theFirstUseOfAnIdWins() {
        Demand demand = routes("""
                <trip id="f.1" depart="9" from="a" to="b"/>
                <flow id="f" end="2" number="2" from="c" to="d"/>
                <flow id="f" end="2" number="500" from="c" to="d"/>
                """);
        assertThat(outline(demand)).containsExactly("f.0 0.0 c>d", "f.1 9.0 a>b");
        assertThat(demand.refusals())
                .containsExactly(
                        new Refusal("f.1", "line 2: duplicate id, first used on line 1"),
                        new Refusal("f", "line 3: duplicate id, first used on line 2"));
    }

    @Test
    void namesATripWithAnUnusableIdOnOneShortLine() {
        String rest = " depart='0' from='a' to='b'/>";
        Demand demand =
                routes("<trip" + rest + "<trip id='a&#10;b'" + rest + "<trip id='" + "x".repeat(999) + "'" + rest);
        assertThat(demand.trips()).isEmpty();
        assertThat(demand.refusals())
                .extracting(Refusal::tripId)
                .containsExactly("(no id)", "a b", "x".repeat(125) + "...");
    }

    @Test
    void countsAllThatItSkipsInOneWarning() {
        Demand demand = routes("""
                <vType id="train" vClass="rail" length="200"/>
                <person id="p" depart="0"><walk edges="a"/><stop lane="a_0"/></person>
                <person id="q" depart="0"/>
                <containerFlow id="c"/>
                <flow id="s" type="train" period="60"/>
                <trip id="r" type="train" depart="0"><stop busStop="x"/></trip>
                <route id="line" edges="a b"><stop busStop="x"/></route>
                <vehicle id="bus" depart="0" route="line"><stop busStop="y"/></vehicle>
                <include href="more.rou.xml"/>
                """);
        assertThat(outline(demand)).containsExactly("bus 0.0 a>b");
        assertThat(demand.refusals()).isEmpty();
        assertThat(demand.warnings())
                .containsExactly(
                        file() + ": skipped what is not a road trip: 2 persons, "
                                + "1 container flow, 1 rail flow, 1 rail vehicle, 1 <include> element",
                        file() + ": drives its trips without these, which are not supported: " + "stop at a"
                                + " busStop that no file of --trips defines (2)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1", "windows-1252"})
    void honoursTheDeclaredEncoding(String encoding) {
        String xml = "<?xml version='1.0' encoding='" + encoding
                + "'?><routes><trip id='Müller' depart='0' from='Straße' to='b'/></routes>";
        assertThat(outline(read(xml.getBytes(Charset.forName(encoding)), 1))).containsExactly("Müller 0.0 Straße>b");
    }

    /** The instants are those at which SUMO 1.15 ends these stops. */
    @Test
    void theTimesOfStopsCountAsInSumo() {
        Demand demand = routes("""
                <route id="named" edges="r"><stop lane="r_0" until="50"/></route>
                <vehicle id="a" depart="100" route="named"/>
                <flow id="f" begin="300" end="500" period="100" from="r" to="r"><stop lane="r_0" until="360"/></flow>
                <vehicle id="b" depart="600"><route edges="r"><stop lane="r_0" until="650"/></route></vehicle>
                <flow id="g" begin="800" end="1000" period="100" route="named"/>
                """);

        assertThat(demand.trips())
                .extracting(trip -> trip.stops().get(0).untilS().getAsDouble())
                .containsExactly(150.0, 360.0, 460.0, 650.0, 850.0, 950.0);
    }

    @Test
    void positionsLanesAndStopsBecomePlacesInOrder() {
        Demand demand = routes("""
                <trip id="a" depart="0" from="in" to="out_side" via="m n" departLane="1" departPos="70"
                    arrivalPos="-1" arrivalSpeed="0"><stop busStop="market" duration="20"/></trip>
                <trip id="b" depart="0" from="in" to="in" departLane="best" departPos="base" arrivalPos="max"/>
                <trip id="c" depart="0" from="in" to="in" departPos="random"><stop lane="in_0" parking="true"/></trip>
                <busStop id="market" lane="m_2" startPos="10" endPos="30"/>
                """);

        assertThat(demand.trips().get(0).places())
                .containsExactly(
                        new TripPlace("in", "in_1", OptionalDouble.of(70), null),
                        TripPlace.wholeOf("m"),
                        new TripPlace(
                                "m", "m_2", OptionalDouble.of(30), new TripPlace.Stop(20, OptionalDouble.empty())),
                        TripPlace.wholeOf("n"),
                        new TripPlace("out_side", null, OptionalDouble.of(-1), TripPlace.Stop.BRIEF));
        assertThat(demand.trips().subList(1, 3)).allMatch(trip -> trip.places().isEmpty());
        assertThat(demand.warnings())
                .singleElement()
                .asString()
                .endsWith("stop with parking (1)," + " departPos=\"random\" (1)");
    }
}
