package dev.interlace.server.maps;

import static dev.interlace.server.testing.Roads.BUS;
import static dev.interlace.server.testing.Roads.CAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.input.InputException;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.testing.TestVehicle;
import dev.interlace.server.testing.World;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SumoNetworkReaderTest {
    /**
     * <pre>
     *                 mid_1 ---.___ out
     *   in ---------- mid_0 ------- depot (buses only)
     *   ---------- footway
     * </pre>
     */
    private static final String NET = """
            <net>
              <edge id=":c_0" function="internal"><lane id=":c_0_0" speed="6" shape="109,3.2 112,3.2"/></edge>
              <edge id=":c_1" function="internal"><lane id=":c_1_0" speed="7" shape="112,3.2 115,3.2"/></edge>
              <edge id="in" from="a" to="b">
                <lane id="in_0" allow="pedestrian" speed="2" shape="0,-3 100,-3"/>
                <lane id="in_1" disallow="pedestrian tram" speed="14" length="124" shape="0,0,5 100,0,5"/>
              </edge>
              <edge id="mid" from="b" to="c">
                <lane id="mid_0" speed="14" shape="100,0 109,0"/>
                <lane id="mid_1" speed="14" shape="100,3.2 109,3.2"/>
              </edge>
              <edge id="out" from="c" to="d"><lane id="out_0" speed="14" shape="115,3.2 200,3.2"/></edge>
              <edge id="depot" from="c" to="e"><lane id="depot_0" allow="bus" speed="14" shape="109,0 200,0"/></edge>
              <connection from="in" to="mid" fromLane="1" toLane="0"/>
              <connection from="mid" to="out" fromLane="1" toLane="0" via=":c_0_0"/>
              <connection from="mid" to="depot" fromLane="0" toLane="0"/>
              <connection from=":c_0" to="out" fromLane="0" toLane="0" via=":c_1_0"/>
              <connection from=":c_1" to="out" fromLane="0" toLane="0"/>
            </net>
            """;

    @TempDir
    private Path folder;

    private Network read(byte[] content) throws IOException {
        return SumoNetworkReader.read(Files.write(folder.resolve("town.net.xml"), content));
    }

    private Network read(String content) throws IOException {
        return read(content.getBytes(StandardCharsets.UTF_8));
    }

    private static TestVehicle drive(Network network, Vehicle vehicle, String... edges) {
        World world = new World(network);
        return world.vehicle(world.itinerary(vehicle, 0, edges)).join();
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    @Test
    void aTripChangesLanesOnAShortEdgeAtASpeedThatItsCurveAllows() throws IOException {
        Route route = drive(read(gzip(NET)), CAR, "in", "out").held.plan().route();

        assertThat(route.tracks())
                .extracting(Track::kind)
                .containsExactly(Track.Kind.LANE, Track.Kind.LANE_CHANGE, Track.Kind.CROSSING, Track.Kind.LANE);
        assertThat(route.track(0).lengthM()).as("the shape, not the length").isEqualTo(100);
        // Two arcs over 9 m and 3.2 m across have a radius of (81 + 10.24) / 12.8 m.
        assertThat(route.track(1).speedLimitMps()).isCloseTo(Math.sqrt(5.5 * 91.24 / 12.8), within(1e-9));
        assertThat(route.track(2).labels()).extracting(Track.Label::laneId).containsExactly(":c_0_0", ":c_1_0");
        assertThat(route.track(2).speedLimitMps()).isEqualTo(6);
    }

    @Test
    void permissionsOfLanesConnectionsAndLaneChangesHold() throws IOException {
        Network noChange = read(NET.replace("id=\"mid_0\"", "id=\"mid_0\" changeLeft=\"bus\""));
        Network noTurn = read(NET.replace("to=\"mid\"", "to=\"mid\" disallow=\"passenger\""));

        assertThat(drive(read(NET), CAR, "in", "depot").endReason).isEqualTo(EndReason.NO_ROUTE);
        assertThat(drive(read(NET), BUS, "in", "depot").held).isNotNull();
        for (Network network : new Network[] {noChange, noTurn}) {
            assertThat(drive(network, CAR, "in", "out").endReason).isEqualTo(EndReason.NO_ROUTE);
            assertThat(drive(network, BUS, "in", "out").held).isNotNull();
        }
    }

    @Test
    void aRouteShorterThanTheVehicleIsDriven() throws IOException {
        assertThat(drive(read(NET), BUS, "mid").held.plan().route().lengthM()).isEqualTo(9);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"0,0,5 100,0,5|0,0 50,0 49,0 100,0", "0,0,5 100,0,5|0,0 101.5,0", "112,3.2 115,3.2|112,3.2 116,3.2"
            })
    void shapesThatRunBackwardsAreStraightened(String good, String backwards) throws IOException {
        Polyline path = drive(read(NET.replace(good, backwards)), CAR, "in", "out")
                .held
                .plan()
                .route()
                .shape();

        assertThat(path.points()).extracting(point -> point.x()).isSorted();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<net>|<routes>|line 1: <routes> is not a SUMO network",
                "</net>||line 20: broken XML",
                "speed=\"7\"|speed=\"fast\"|line 3: <lane id=\":c_1_0\"> has \"fast\" in speed",
                "speed=\"7\"|speed=\"NaN\"|which is not a number",
                "speed=\"7\"|speed=\"-7\"|has -7 in speed, which must be from 0 to 300",
                "speed=\"7\"|speed=\"Infinity\"|which is not a number",
                "speed=\"7\"|speed=\"1e9\"|has 1e9 in speed, which must be from 0 to 300",
                "speed=\"7\"|speed=\"7\" width=\"1e6\"|has 1e6 in width, which must be from 0 to 100",
                "speed=\"7\"|speed=\"7\" width=\"-3\"|has -3 in width",
                "length=\"124\"|length=\"NaN\"|has \"NaN\" in length",
                "0,0,5 100|0,0,nan 100|has \"nan\" in shape",
                "115,3.2 200,3.2|&#160;|has no shape",
                "100,3.2 109,3.2|100,900 109,900|line 10: <lane id=\"mid_1\"> does not run beside lane \"mid_0\"",
                "100,3.2 109,3.2|100,3.2 9000,3.2 109,3.2|does not run beside",
                "112,3.2 115,3.2|9e6,0 9e6,3|jumps over 500 m from lane \":c_0_0\" to lane \":c_1_0\"",
                "to=\"depot\"|to=\"depto\"|did you mean \"depot\"?",
                "115,3.2 200,3.2|115,3.2 200|line 12: <lane id=\"out_0\"> has \"200\" in shape",
                "115,3.2 200,3.2|115,3.2 1e300,0|off the Earth",
                "shape=\"109,0 200,0\"||has no shape",
                "id=\"depot\"|id=\"out\"|line 13: <edge id=\"out\"> repeats",
                "to=\"depot\"|to=\"yard\"|line 16: <connection> names the unknown edge \"yard\"",
                "to=\"mid\" fromLane=\"1\"|to=\"mid\" fromLane=\"2\"|names lane 2 of edge \"in\", which has 2",
                "via=\":c_1_0\"|via=\":c_9\"|no internal lane of this network",
                "via=\":c_1_0\"|via=\":c_0_0\"|in a circle",
                "via=\":c_0_0\"||netconvert -s town.net.xml --no-internal-links false",
                "<net>|<!DOCTYPE net [<!ENTITY x SYSTEM \"other.xml\">]><net>&x;|it has a DOCTYPE"
            })
    void aBadFileGetsOneLineWithThePlaceAndTheCause(String good, String bad, String expected) {
        assertThatThrownBy(() -> read(NET.replace(good, bad == null ? "" : bad)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("town.net.xml", expected)
                .hasMessageNotContaining("\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<lane id=\"mid_0\" speed=\"14\" shape=\"100,0 109,0\"/>|32|an edge has at most 32 lanes",
                "<connection from=\"in\" to=\"mid\" fromLane=\"1\" toLane=\"0\"/>|65|at most 64 connections",
                "' 200,0'|50000|has over 50000 points"
            })
    void whatWouldMultiplyWithoutEndIsLimited(String part, int times, String expected) {
        assertThatThrownBy(() -> read(NET.replace(part, part.repeat(times))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(expected);
    }

    @ParameterizedTest
    @CsvSource({"ISO-8859-1, Straße", "windows-1251, Улица", "Shift_JIS, 表通り", "UTF-16, Straße"})
    void theDeclaredEncodingHolds(String encoding, String id) throws IOException {
        String text = "<?xml version='1.0' encoding='" + encoding + "'?>" + NET.replace("depot", id);

        assertThat(read(text.getBytes(Charset.forName(encoding))).edge(id)).isPresent();
    }

    @Test
    void anUndeclaredCodePageIsNotGuessed() {
        assertThatThrownBy(() -> read(NET.replace("depot", "Straße").getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageEndingWith("is not UTF-8; save it as UTF-8, or declare its encoding in <?xml ...?>");
    }

    @Test
    void aFileCutAnywhereIsRefused() throws IOException {
        byte[] whole = gzip(NET);
        for (int length = 0; length < whole.length; length += 7) {
            byte[] cut = Arrays.copyOf(whole, length);

            assertThatThrownBy(() -> read(cut))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("town.net.xml");
        }
        assertThatThrownBy(() -> SumoNetworkReader.read(folder.resolve("absent")))
                .hasMessageEndingWith("no such file");
    }
}
