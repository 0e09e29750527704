package dev.interlace.simulator.demand;

import static dev.interlace.simulator.demand.BuildFigure.EMERGENCY_DECELERATION;
import static dev.interlace.simulator.demand.BuildFigure.FRONT_OVERHANG;
import static dev.interlace.simulator.demand.BuildFigure.MAX_JERK;
import static dev.interlace.simulator.demand.BuildFigure.MAX_STEERING_RATE;
import static dev.interlace.simulator.demand.BuildFigure.WHEELBASE;
import static dev.interlace.simulator.demand.VehicleModel.DYNAMIC;
import static dev.interlace.simulator.demand.VehicleModel.IDEAL;
import static dev.interlace.simulator.demand.VehicleModel.KINEMATIC;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatedBuildTest extends DemandFixture {
    private Demand readAs(VehicleModel model, String content) throws IOException {
        return DemandFiles.read(List.of(Files.writeString(file(), content)), null, 1, model);
    }

    private Demand oneTrip(VehicleModel model, String types) throws IOException {
        return readAs(model, "<routes>" + types + "<trip id='a' type='t' depart='0' from='x' to='y'/></routes>");
    }

    @Test
    void aTypeStatesFiguresAsAttributesOrParamsAndPassesThemOn() throws IOException {
        Demand demand = oneTrip(KINEMATIC, """
                <vType id='b' emergencyDecel='6' maxJerk='9'><param key='wheelbase' value='3'/></vType>
                <vType id='t' refId='b'>
                  <param key='maxJerk' value='2'/><param key='frontOverhang' value='0'/><param key='tint' value='red'/>
                </vType>""");

        assertThat(demand.trips().get(0).type().build())
                .isEqualTo(Map.of(EMERGENCY_DECELERATION, 6.0, WHEELBASE, 3.0, MAX_JERK, 2.0, FRONT_OVERHANG, 0.0));
    }

    @Test
    void theRunsModelIsThatOfEveryTypeThatNamesNone() throws IOException {
        Demand demand = readAs(KINEMATIC, """
                <routes>
                  <vType id='plain' vClass='bus'/>
                  <vType id='own'><param key='vehicleModel' value='Dynamic'/></vType>
                  <vType id='heir' refId='own'/>
                  <trip id='a' depart='0' from='x' to='y'/>
                  <trip id='b' depart='1' from='x' to='y' type='DEFAULT_TAXITYPE'/>
                  <trip id='c' depart='2' from='x' to='y' type='plain'/>
                  <trip id='d' depart='3' from='x' to='y' type='heir'/>
                </routes>""");

        assertThat(demand.trips())
                .extracting(trip -> trip.type().model())
                .containsExactly(KINEMATIC, KINEMATIC, KINEMATIC, DYNAMIC);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wheelbase       | long  | wheelbase "long" is not a number
            wheelbase       | ''    | wheelbase "" is not a number
            maxSteeringRate | 0     | maxSteeringRate "0" must be above 0
            frontOverhang   | -1    | frontOverhang "-1" is negative
            vehicleModel    | real  | vehicleModel "real" is not ideal, kinematic or dynamic
            """)
    void aBadValueRefusesTheTripByName(String key, String value, String cause) throws IOException {
        Demand demand = oneTrip(DYNAMIC, "<vType id='t'><param key='" + key + "' value='" + value + "'/></vType>");

        assertThat(demand.refusals()).containsExactly(new Refusal("a", "line 1: vType \"t\" on line 1: " + cause));
    }

    @Test
    void anIdealVehicleIsNotRefusedForAFigureThatItNeverUses() throws IOException {
        assertThat(outline(oneTrip(IDEAL, "<vType id='t' emergencyDecel='hard'/>")))
                .containsExactly("a 0.0 x>y");
    }

    @Test
    void aTableHasTheSameFiguresAsColumns() throws IOException {
        Demand demand = readAs(KINEMATIC, """
                id;depart;from;to;Vehicle model;Wheelbase (m);max_steering_rate_radps;maxJerk
                ;s;;;;m;rad/s;m/s³
                a;0;x;y;;2,7;0,2;1
                b;1;x;y;ideal;;;
                c;2;x;y;dynamic;short;;
                """);

        assertThat(demand.trips()).extracting(trip -> trip.type().model()).containsExactly(KINEMATIC, IDEAL);
        assertThat(demand.trips())
                .extracting(trip -> trip.type().build())
                .containsExactly(Map.of(WHEELBASE, 2.7, MAX_STEERING_RATE, 0.2, MAX_JERK, 1.0), Map.of());
        assertThat(demand.refusals()).containsExactly(new Refusal("c", "line 5: wheelbase \"short\" is not a number"));
        assertThat(demand.warnings()).isEmpty();
    }

    @Test
    void aColumnInAnotherUnitIsNotReadAndSaysSo() throws IOException {
        Demand demand = readAs(KINEMATIC, "id,depart,from,to,maxSteeringAngle (deg)\na,0,x,y,35\n");

        assertThat(demand.trips().get(0).type().build()).isEmpty();
        assertThat(demand.warnings()).singleElement().asString().endsWith("not read: maxSteeringAngle (deg)");
    }
}
