package dev.interlace.server.maps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.interlace.server.input.InputException;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Lane;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OsmExtractTest {
    /** A street that runs north for 0.002 degrees, which is 222 m, and a footway off its end. */
    private static final String EXTRACT = """
            <osm version="0.6">
              <node id="1" lat="50.000" lon="9"/>
              <node id="2" lat="50.002" lon="9"/>
              <node id="3" lat="50.002" lon="9.002"/>
              <way id="10"><nd ref="1"/><nd ref="2"/>
                <tag k="highway" v="residential"/><tag k="maxspeed" v="36"/><tag k="name" v="Große Straße"/></way>
              <way id="11"><nd ref="2"/><nd ref="3"/><tag k="highway" v="footway"/></way>
            </osm>
            """;

    private static final Netconvert ABSENT = new Netconvert(Map.of(), false);

    @TempDir
    private Path folder;

    private final List<Path> converted = new ArrayList<>();

    private RoadMap read(String content, Netconvert netconvert) throws IOException {
        return MapFile.read(Files.writeString(folder.resolve("my town, north"), content), netconvert, converted::add);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void roadsAreKeptOnTheirSideAndFootwaysLeftOut(boolean leftHand) throws IOException {
        Netconvert netconvert = new Netconvert(System.getenv(), leftHand);
        assumeTrue(netconvert.program().isPresent(), "skipped: SUMO's netconvert is not installed");

        RoadMap map = read(EXTRACT, netconvert);

        assertThat(map.network().edges()).extracting(Edge::id).containsExactly("-10", "10");
        Lane south = map.network().edges().get(0).lanes().get(0);
        Lane north = map.network().edges().get(1).lanes().get(0);
        assertThat(north.shape().lengthM()).isCloseTo(222, within(1.0));
        assertThat(north.speedLimitMps()).isEqualTo(10);
        assertThat(north.shape().first().x() - south.shape().last().x()).isCloseTo(leftHand ? -3.2 : 3.2, within(0.1));
        assertThat(map.streetNames()).containsEntry("10", "Große Straße");
        assertThat(map.skipped()).containsExactly(RoadMap.Skipped.WAYS_THAT_ARE_NO_ROADS);
        assertThat(converted.get(0).getParent()).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.6          | 0.6       | needs SUMO's netconvert; install it with "apt-get install sumo"
            50.000       | NaN       | line 2: <node id="1"> has "NaN" in lat
            9.002        | 900       | line 4: <node id="3"> has 900 in lon, which must be from -180 to 180
            residential  | steps     | has no <way> that is a road
            <node        | <dot      | has roads but no <node>
            </osm>       | ''        | broken XML
            """)
    void aFaultIsFoundWithoutNetconvert(String good, String bad, String expected) {
        assertThatThrownBy(() -> read(EXTRACT.replace(good, bad), ABSENT))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("my town, north: ", expected);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void netconvertsOwnErrorIsPassedOn() throws IOException {
        Path program = Files.createDirectory(folder.resolve("bin")).resolve("netconvert");
        Files.writeString(program, "#!/bin/sh\necho 'Warning: odd'; echo 'Error: No nodes loaded.' >&2; exit 1\n");
        assertThat(program.toFile().setExecutable(true)).isTrue();

        assertThatThrownBy(() -> read(EXTRACT, new Netconvert(Map.of("SUMO_HOME", folder.toString()), false)))
                .hasMessageEndingWith("my town, north: netconvert failed: No nodes loaded.");
    }
}
