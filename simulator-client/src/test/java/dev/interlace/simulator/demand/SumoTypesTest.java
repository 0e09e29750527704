package dev.interlace.simulator.demand;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SumoTypesTest extends DemandFixture {
    private static final String TRIP = "<trip id='v' type='t' depart='0' from='a' to='b'/>";
    private static final String FLOW = "<flow id='f' type='t' number='10000' from='a' to='b'/>";

    /** The values are those that SUMO 1.15 reports for a type that sets only its class. */
    @ParameterizedTest
    @CsvSource({
        "passenger, 5, 1.8, 200, 2.6, 4.5",
        "ignoring, 5, 1.8, 200, 2.6, 4.5",
        "delivery, 6.5, 2.16, 200, 2.6, 4.5",
        "emergency, 6.5, 2.16, 200, 2.6, 4.5",
        "bus, 12, 2.5, 100, 1.2, 4",
        "coach, 14, 2.6, 100, 2, 4",
        "truck, 7.1, 2.4, 130, 1.3, 4",
        "trailer, 16.5, 2.55, 130, 1.1, 4",
        "motorcycle, 2.2, 0.9, 200, 6, 10",
        "moped, 2.1, 0.78, 60, 1.1, 7"
    })
    void aClassBringsItsDefaults(String name, double lengthM, double widthM, double kmh, double accel, double decel) {
        assertThat(typeOf("<vType id='t' vClass='" + name + "'/>"))
                .isEqualTo(new VehicleType("t", name, lengthM, widthM, kmh / 3.6, accel, decel, 2.5, 1));
    }

    @Test
    void attributesReplaceTheDefaults() {
        assertThat(typeOf("<vType id='t' vClass='transport' length='9' width='2' maxSpeed='20'"
                        + " accel='.5' decel='3' minGap='0' tau='1.5'/>"))
                .isEqualTo(new VehicleType("t", "truck", 9, 2, 20, 0.5, 3, 0, 1.5));
        assertThat(typeOf("<vType id='t'><carFollowing-IDM accel='1.1'/></vType>")
                        .maxAccelerationMps2())
                .isEqualTo(1.1);
        assertThat(typeOf("<vType id='t' refId='b' length='18'/><vType id='b' vClass='bus' tau='2'/>"))
                .isEqualTo(new VehicleType("t", "bus", 18, 2.5, 100 / 3.6, 1.2, 4, 2.5, 2));
    }

    @Test
    void theDesiredSpeedIsALimitToo() {
        assertThat(typeOf("<vType id='t' maxSpeed='30' desiredMaxSpeed='20'/>").maxSpeedMps())
                .isEqualTo(20);
        assertThat(typeOf("<vType id='t' vClass='bicycle'/>").maxSpeedMps()).isEqualTo(20 / 3.6);
        assertThat(typeOf("<vType id='t' vClass='bicycle' desiredMaxSpeed='8'/>")
                        .maxSpeedMps())
                .isEqualTo(8);
    }

    @Test
    void theBuiltInTypeCanBeRedefined() {
        String trip = "<trip id='v' depart='0' from='a' to='b'/>";
        assertThat(routes(trip).trips().get(0).type())
                .isEqualTo(new VehicleType("DEFAULT_VEHTYPE", "passenger", 5, 1.8, 200 / 3.6, 2.6, 4.5, 2.5, 1));
        assertThat(routes(trip + "<vType id='DEFAULT_VEHTYPE' length='4'/>")
                        .trips()
                        .get(0)
                        .type()
                        .lengthM())
                .isEqualTo(4);
    }

    @Test
    void aDefinitionMayBeRepeatedWordForWord() {
        assertThat(typeOf("<vType id='t' length='4'/><vType length='4' id='t'/>")
                        .lengthM())
                .isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<vTypeDistribution id='t'><vType id='a' probability='3'/><vType id='b'/></vTypeDistribution>",
                "<vTypeDistribution id='t' vTypes='a b'/>"
                        + "<vType id='a' probability='.6'/><vType id='b' probability='.2'/>",
                "<vTypeDistribution id='t' vTypes='a b' probabilities='75 25'/><vType id='a'/><vType id='b'/>",
                "<vTypeDistribution id='t' vTypes='a u'/><vTypeDistribution id='u' vTypes='a b'/>"
                        + "<vType id='a'/><vType id='b'/>"
            })
    void aDistributionIsDrawnByWeight(String types) {
        // Three in four of 10,000, with a standard deviation of sqrt(10000 * 3/4 * 1/4) = 43.
        assertThat(routes(types + FLOW).trips())
                .hasSize(10_000)
                .filteredOn(trip -> trip.type().id().equals("a"))
                .hasSizeBetween(7300, 7700);
    }

    @Test
    void trainsInADistributionAreSkipped() {
        Demand demand = routes(
                "<vTypeDistribution id='t'><vType id='a'/><vType id='b' vClass='tram'/></vTypeDistribution>" + FLOW);
        assertThat(demand.trips())
                .hasSizeBetween(4800, 5200)
                .allMatch(trip -> trip.type().id().equals("a"));
        assertThat(demand.warnings())
                .singleElement()
                .asString()
                .endsWith(10_000 - demand.trips().size() + " tram vehicles");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <vType id='t' length='-5'/>                                | vType "t" on line 1: length "-5" is negative
            <vType id='t' accel='0'/>                                  | accel "0" must be above 0
            <vType id='t' tau='NaN'/>                                  | tau "NaN" is not a number
            <vType id='t' width='1e999'/>                              | width "1e999" is above 10000
            <vType id='t' vClass='lorry'/>                             | "lorry" is not one of SUMO's
            <vType id='t'/><vType id='t' length='4'/>                  | vType "t" is defined twice
            <vTypeDistribution id='t'/>                                | no member with a probability above 0
            <vTypeDistribution id='t' vTypes='u'/>                     | vType "u" is not defined
            <vTypeDistribution id='t' vTypes='t'/>                     | go round in a circle
            <vTypeDistribution id='t' vTypes='a b' probabilities='1'/> | 1 probabilities for 2 members
            """)
    void aFaultyTypeRefusesOnlyItsOwnTrips(String type, String cause) {
        Demand demand = routes(type + TRIP + "<trip id='good' depart='0' from='a' to='b'/>");
        assertThat(outline(demand)).containsExactly("good 0.0 a>b");
        assertThat(demand.refusals())
                .singleElement()
                .extracting(Refusal::cause)
                .asString()
                .contains(cause);
    }

    /** The types come after the trip that uses them. */
    private VehicleType typeOf(String types) {
        return routes(TRIP + types).trips().get(0).type();
    }
}
