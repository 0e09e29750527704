package dev.interlace.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.interlace.sdk.Vehicle;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.maps.Netconvert;
import dev.interlace.server.network.VehicleClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The way from a map to trips on it, as a user takes it. */
class OwnTownTest {
    private static final Path ROUNDABOUT =
            Path.of("../../shared/scenarios/osm_perth_roundabout/osm_perth_roundabout.osm.gz");

    @TempDir
    Path folder;

    private Path write(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    private static List<String> lines(Outcome outcome) {
        return outcome.out()
                .lines()
                .map(line -> line.strip().replaceAll(" +", " "))
                .toList();
    }

    @Test
    void inspectListsTheTurnsThatANamedClassCannotSteer() throws IOException {
        Path net = write("corner.net.xml", """
                <net>
                  <edge id=":b_0" function="internal"><lane id=":b_0_0" speed="5" shape="-4,0 -1.2,-1.2 0,-4"/></edge>
                  <edge id="in" from="a" to="b"><lane id="in_0" speed="10" shape="-100,0 -4,0"/></edge>
                  <edge id="out" from="b" to="c"><lane id="out_0" speed="10" shape="0,-4 0,-100"/></edge>
                  <connection from="in" to="out" fromLane="0" toLane="0" via=":b_0_0"/>
                </net>
                """);

        assertThat(lines(Outcome.of("inspect", "--net", net, "--class", "bus")))
                .containsSubsequence("Too tight for a steered bus of 12.0 m by 2.5 m", "from edge in to edge out");
        assertThat(lines(Outcome.of("inspect", "--net", net, "--class", "passenger")))
                .contains("turns and bends, which the reach above leaves open 0")
                .doesNotContain("from edge in to edge out");
    }

    @ParameterizedTest
    @ValueSource(strings = {"passenger", "delivery", "truck", "bus"})
    void inspectJudgesTheBuildsThatTheSdkHasPresetsFor(String name) {
        var judged = new UndrivableTurns(
                        new Grid(1, 1).build(), VehicleClass.named(name).orElseThrow())
                .vehicle();
        var preset = Map.of(
                        "passenger",
                        Vehicle.car(),
                        "delivery",
                        Vehicle.van(),
                        "truck",
                        Vehicle.truck(),
                        "bus",
                        Vehicle.bus())
                .get(name)
                .build();
        var build = preset.steeredBuild().orElseThrow();

        assertThat(List.of(
                        judged.widthM(),
                        judged.build().wheelbaseM(),
                        judged.build().frontOverhangM(),
                        judged.build().steeringAngleRad()))
                .isEqualTo(List.of(
                        preset.widthM(), build.wheelbaseM(), build.frontOverhangM(), build.maxSteeringAngleRad()));
    }

    @Test
    void inspectSaysWhatAMapHoldsSkipsAndCannotReach() throws IOException {
        Path net = write("town.net.xml", """
                <net>
                  <edge id="007" from="a" to="b" name="High Street">
                    <lane id="007_0" allow="pedestrian" speed="2" shape="0,-3 100,-3"/>
                    <lane id="007_1" speed="10" shape="0,0 100,0"/>
                  </edge>
                  <edge id="on" from="b" to="c"><lane id="on_0" speed="20" shape="100,0,4 300,0,4"/></edge>
                  <edge id="bus&#x202E;" from="d" to="e"><lane id="b" allow="bus" speed="5" shape="0,50 100,50"/></edge>
                  <edge id="rail" from="f" to="g"><lane id="r" allow="rail" speed="40" shape="0,90 900,90"/></edge>
                  <tlLogic id="b"/>
                  <connection from="007" to="on" fromLane="1" toLane="0"/>
                </net>
                """);
        Path csv = folder.resolve("edges.csv");

        Outcome outcome = Outcome.of("inspect", "--net", net, "--edges-csv", csv);

        assertThat(outcome.status()).isZero();
        assertThat(lines(outcome))
                .containsSubsequence(
                        "Holds, in 300 m by 50 m",
                        "edges, 0.4 km in all 3",
                        "lanes, with limits from 18 to 72 km/h 3",
                        "edges open to class passenger 2",
                        "edges open to class bus 3",
                        "edges with no lane for road vehicles 1",
                        "footways, rails and closed lanes beside a road 1",
                        "signal programs 1",
                        "lanes' heights: a bridge is planned like a crossing 1",
                        "with no way in 1",
                        "007",
                        "with no way out 1",
                        "on",
                        "closed to the class 1",
                        "bus?");
        assertThat(Files.readAllLines(csv))
                .hasSize(4)
                .contains(
                        "\"=\"\"007\"\"\",High Street,a,b,1,100.00,10.00,0.00,0.00,100.00,0.00,origin-only",
                        "on,,b,c,1,200.00,20.00,100.00,0.00,300.00,0.00,destination-only");
    }

    @Test
    void anExtractAndTheNetworkSavedFromItGiveTheSameRun() throws IOException {
        assumeTrue(Files.exists(ROUNDABOUT), "skipped: there is no ../shared/scenarios beside the repository");
        assumeTrue(
                new Netconvert(System.getenv(), true).program().isPresent(),
                "skipped: SUMO's netconvert is not installed");
        Path saved = folder.resolve("town.net.xml.gz");
        Path direct = folder.resolve("direct.xml");
        Path later = folder.resolve("later.xml");

        Outcome.of("inspect", "--net", ROUNDABOUT, "--lefthand", "--net-output", saved);
        Outcome run = Outcome.of(
                "simulate", "--net", ROUNDABOUT, "--lefthand", "--random-trips", 10, "--tripinfo-output", direct);
        Outcome.of("simulate", "--net", saved, "--random-trips", 10, "--tripinfo-output", later);

        assertThat(run.out()).contains("10 of 10 finished");
        assertThat(later).hasSameTextualContentAs(direct);
    }

    @Test
    void tripsComeFromSeveralFilesAndAnUnknownEdgeSuggestsTheNearest() throws IOException {
        Path types = write("types.xml", "<additional><vType id='van' vClass='delivery'/></additional>");
        Path vans = write(
                "vans.xml", "<routes><trip id='v' type='van' depart='0' from='x1y1-x2y1' to='x2y1-x3y1'/></routes>");
        Path cars = write("cars, typed.csv", "id,depart,from,to\nc,9,x1y1-x2y1,x2y1-x3y1\nd,9,x1y1-x2y1,X2Y1 X3Y1\n");

        Outcome outcome = Outcome.of("simulate", "--trips", vans + "," + types, "--trips", cars);

        assertThat(outcome.out()).contains("2 of 3 finished, 1 refused");
        assertThat(outcome.err())
                .hasLineCount(1)
                .contains("trip d refused: unknown destination edge \"X2Y1 X3Y1\"; did you mean \"x2y1-x3y1\"?");
    }

    @Test
    void anEventsUnknownTargetSuggestsTheNearest() throws IOException {
        Path edge = write("edge.csv", "time,event,target\n1,close,x1y1x2y1\n");
        Path trip = write("trip.csv", "time,event,target\n1,tow,V12\n");

        assertThat(Outcome.of("simulate", "--events", edge).err())
                .contains("line 2: the map has no edge or lane \"x1y1x2y1\"; did you mean \"x1y1-x2y1\"?");
        assertThat(Outcome.of("simulate", "--events", trip).err())
                .contains("line 2: the demand has no trip \"V12\"; did you mean \"v12\"?");
    }
}
