package dev.interlace.simulator.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.input.InputException;
import dev.interlace.server.maps.MapFile;
import dev.interlace.server.maps.Netconvert;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Reachability;
import dev.interlace.server.network.Track;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.simulator.demand.DemandFiles;
import dev.interlace.simulator.demand.KnownIds;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.demand.text.Numbers;
import dev.interlace.simulator.events.EventFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Whatever a file holds, a reader gives a sound result or one line that names the file. For a longer search, set the
 * system properties {@code fuzz.files} and {@code fuzz.seed}.
 */
class InputFuzzTest {
    private static final int FILES = Integer.getInteger("fuzz.files", 300);
    private static final long FIRST_SEED = Long.getLong("fuzz.seed", 0);

    /** Only so that a hang ends as a failure with its seed. */
    private static final Duration HANG = Duration.ofMinutes(2);

    private static final String MAP = """
            <?xml version='1.0' encoding='UTF-8'?>
            <net>
            <edge id=':c_0' function='internal'><lane id=':c_0_0' speed='6' shape='109,3.2 112,3.2'/></edge>
            <edge id=':c_1' function='internal'><lane id=':c_1_0' speed='7' shape='112,3.2 115,3.2'/></edge>
            <edge id='in' from='a' to='b' name='High Street'>
            <lane id='in_0' allow='pedestrian' speed='2' width='2' shape='0,-3 100,-3'/>
            <lane id='in_1' disallow='tram' speed='14' length='100' shape='0,0,5 50,1,5 100,0,5'/>
            <lane id='in_2' changeRight='bus' speed='14' shape='0,3.2 50,4.2 100,3.2'/>
            </edge>
            <edge id='mid' from='b' to='c'>
            <lane id='mid_0' speed='14' shape='100,0 109,0'/>
            <lane id='mid_1' speed='14' shape='100,3.2 109,3.2'/>
            </edge>
            <edge id='out' from='c' to='d'><lane id='out_0' speed='14' shape='115,3.2 200,3.2'/></edge>
            <edge id='yard' from='c' to='e'><lane id='yard_0' allow='bus' speed='14' shape='109,0 200,0'/></edge>
            <connection from='in' to='mid' fromLane='1' toLane='0' disallow='truck'/>
            <connection from='mid' to='out' fromLane='1' toLane='0' via=':c_0_0'/>
            <connection from='mid' to='yard' fromLane='0' toLane='0'/>
            <connection from=':c_0' to='out' fromLane='0' toLane='0' via=':c_1_0'/>
            <connection from=':c_1' to='out' fromLane='0' toLane='0'/>
            </net>
            """;

    private static final String EXTRACT = """
            <osm>
            <node id='1' lat='50.0' lon='9'/>
            <node id='2' lat='50.1' lon='9'/>
            <way id='10'><nd ref='1'/><nd ref='2'/><tag k='highway' v='residential'/></way>
            </osm>
            """;

    private static final String ROUTES = """
            <?xml version='1.0' encoding='UTF-8'?>
            <routes>
            <vType id='t' vClass='bus' length='12' minGap='2' tau='1' desiredMaxSpeed='9' probability='2'/>
            <vType id='u' refId='t' accel='1'><carFollowing-Krauss decel='3'/></vType>
            <vTypeDistribution id='mix' vTypes='t u' probabilities='1 3'/>
            <route id='r' edges='x y z'/>
            <routeDistribution id='rs' routes='r'><route edges='y z' probability='0.5'/></routeDistribution>
            <trip id='a' type='u' depart='0:01:02' from='x' to='z' via='y' departSpeed='3'/>
            <vehicle id='b' type='mix' depart='4' route='rs' departSpeed='random'><stop/></vehicle>
            <flow id='f' type='mix' begin='1' end='9' period='exp(1.5)' route='r'/>
            <flow id='g' number='3' vehsPerHour='720' from='x' to='y'/>
            <interval begin='0' end='8'>
            <flow id='h' probability='0.4' route='r'/>
            <flow id='i' number='2' route='rs'/>
            </interval>
            </routes>
            """;

    private static final String TRIPS = """
            Survey;;
            id;depart (s);from;to;via;class;departSpeed
            "a";1,5;x;y;p q;bus;max
            ="007";0:01:02;'-x;y;;;1.234,5
            Zoë;8:30 PM;x;y;;truck;2
            Total;3;;
            """;

    private static final String EVENTS = """
            time;event;target
            1,5;close;x
            0:01:02;breakdown;"a"
            1.234;open;x
            """;

    @TempDir
    private Path folder;

    @Test
    void maps() throws IOException {
        assertThat(soundAmongSpoilt(MAP, InputFuzzTest::checkMap)).isBetween(FILES / 10, FILES * 9 / 10);
    }

    @Test
    void extractsBeforeTheyReachNetconvert() throws IOException {
        assertThat(soundAmongSpoilt(EXTRACT, InputFuzzTest::checkMap)).isZero();
    }

    @Test
    void sumoDemand() throws IOException {
        assertThat(soundAmongSpoilt(ROUTES, InputFuzzTest::checkDemand)).isBetween(FILES / 10, FILES * 9 / 10);
    }

    @Test
    void csvDemand() throws IOException {
        assertThat(soundAmongSpoilt(TRIPS, InputFuzzTest::checkDemand)).isBetween(FILES / 10, FILES * 9 / 10);
    }

    @Test
    void events() throws IOException {
        assertThat(soundAmongSpoilt(EVENTS, InputFuzzTest::checkEvents)).isBetween(FILES / 10, FILES * 9 / 10);
    }

    /** How many of the spoilt files were read. If it were none or all, the search would be a shallow one. */
    private int soundAmongSpoilt(String sample, Consumer<Path> reader) throws IOException {
        int sound = 0;
        for (long seed = FIRST_SEED; seed < FIRST_SEED + FILES; seed++) {
            Random random = new Random(new Random(seed).nextLong());
            Path file = Files.write(folder.resolve("input"), new Mutator(random).spoil(sample));
            try {
                Assertions.assertTimeoutPreemptively(HANG, () -> reader.accept(file));
                sound++;
            } catch (InputException e) {
                assertThat(e.getMessage())
                        .as("seed %d", seed)
                        .startsWith(file + ": ")
                        .doesNotContain("Exception")
                        .hasLineCount(1);
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("fuzz.seed=" + seed, e);
            }
        }
        return sound;
    }

    private static void checkMap(Path file) {
        Network network = MapFile.read(file, new Netconvert(Map.of(), false), converted -> {})
                .network();
        for (Track track : network.tracks()) {
            assertThat(track.lengthM()).as("%s", track).isPositive().isFinite();
            assertThat(track.speedLimitMps()).as("%s", track).isPositive().isFinite();
            assertThat(track.toEdgeEndS()).as("%s", track).isFinite();
            for (Track next : track.next()) {
                assertThat(track.shape().last().distanceM(next.shape().first())).isLessThan(0.001);
            }
        }
        Reachability reachability = new Reachability(network, VehicleClass.IGNORING);
        assertThat(network.roads())
                .isNotEmpty()
                .noneMatch(edge -> reachability.of(edge) == Reachability.Role.FORBIDDEN);
    }

    private static void checkDemand(Path file) {
        List<TripOrder> trips = DemandFiles.read(file, 1).trips();
        assertThat(trips)
                .allMatch(trip -> trip.departS() >= 0 && trip.departS() <= Numbers.MAX_TIME_S)
                .allMatch(trip -> trip.departSpeedMps() >= 0 && Double.isFinite(trip.departSpeedMps()))
                .allMatch(trip -> trip.type().lengthM() > 0 && trip.type().maxSpeedMps() > 0);
        assertThat(trips.stream().map(TripOrder::id).distinct().count()).isEqualTo(trips.size());
    }

    private static void checkEvents(Path file) {
        KnownIds known = new KnownIds(Set.of("x", "a"), id -> "");
        double endS = new EventFile(file)
                .read(null)
                .script(known, known, known, warning -> {})
                .endS();
        assertThat(endS).isBetween(0.0, Numbers.MAX_TIME_S);
    }
}
