package dev.interlace.server.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.interlace.server.app.Rig;
import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.maps.SumoNetworkReader;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Network;
import dev.interlace.server.rpc.Requests;
import dev.interlace.server.testing.World;
import dev.interlace.v1.BlockedPlace;
import dev.interlace.v1.ListBlockedPlacesRequest;
import dev.interlace.v1.Plan;
import dev.interlace.v1.TripState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every release must open what every earlier one stored. Each sample is a real directory, with a snapshot and a log,
 * from the 3 x 3 grid in the middle of a breakdown. Never write one again: add one for each new format.
 */
@Timeout(60)
class StoredSampleTest {
    private static final Path SAMPLES = Path.of("src/test/resources/stored");

    @TempDir
    Path folder;

    private Path copyOf(String name) throws IOException {
        Path data = folder.resolve("data");
        Path sample = SAMPLES.resolve(name);
        try (Stream<Path> files = Files.walk(sample)) {
            for (Path file : files.toList()) {
                Files.copy(file, data.resolve(sample.relativize(file)));
            }
        }
        return data;
    }

    @Test
    void format2OpensWithItsOwnPathsAndItsPlansCanBeChanged() throws Exception {
        Network grid = new Grid(3, 3).build();
        PlanningOutcome state;
        try (Store store = Store.open(
                new StoreSettings(copyOf("format-2"), Membership.ALONE, null, 1000, 0, StoreSettings.MAX_ABSENCE_S),
                grid)) {
            Store.Inheritance inheritance = StoreTest.lead(store);
            inheritance.journal().close();
            state = inheritance.state();
        }
        SavedTrip bus = state.trips().get(4);
        World world = new World(grid);
        world.loop.runUntil(35);
        world.dispatcher.restore(state, 0);

        assertThat(state.trips()).extracting(SavedTrip::vehicleId).containsExactly("v0", "v1", "v2", "v3", "v5", "v6");
        assertThat(bus.goal().itinerary().vehicle().build().wheelbaseM()).isCloseTo(5.88, within(1e-9));
        assertThat(bus.driven().route().lengthM()).isEqualTo(1185.479996717564);
        assertThat(bus.driven().route().shape().size()).isEqualTo(125);
        assertThat(bus.driven().command()).hasSize(13);
        assertThat(bus.driven().trajectory(bus.goal().itinerary().vehicle()).changeableFromS(40))
                .isEqualTo(40);
        assertThat(world.dispatcher.operations().blockedPlaces()).hasSize(4);
    }

    @Test
    void format1OpensWhole() throws Exception {
        PlanningOutcome state;
        try (Store store = Store.open(
                new StoreSettings(copyOf("format-1"), Membership.ALONE, null, 1000, 0, StoreSettings.MAX_ABSENCE_S),
                new Grid(3, 3).build())) {
            Store.Inheritance inheritance = StoreTest.lead(store);
            inheritance.journal().close();
            state = inheritance.state();
            assertThat(inheritance.journal().clock().id()).isEqualTo("sample");
        }

        List<SavedTrip> trips = state.trips();
        assertThat(state.lastVersion()).isEqualTo(135);
        assertThat(trips).extracting(SavedTrip::vehicleId).containsExactly("v0", "v1", "v2", "v3", "v5", "v6");
        assertThat(trips).allMatch(trip -> trip.goal().itinerary().vehicle().equals(Vehicle.CAR));
        assertThat(trips.get(0).flags()).containsExactly(SavedTrip.Flag.BROKEN, SavedTrip.Flag.HALTED_ON_ROAD);
        assertThat(trips.get(1).numbers()).isEqualTo(new SavedTrip.Numbers(3, 3, 3, 1, 1, 0));
        SavedTrip.Cut cut = trips.get(2).order().cuts().get(0);
        assertThat(cut.limitM()).isEqualTo(302.4291707505185);
        assertThat(cut.obeyed().arcs())
                .hasSize(3)
                .contains(new Arc(25.889853380790406, 280.99226345917873, 13.89, -4.5, 0));
        assertThat(trips.get(4).driven().route())
                .hasToString("[x1y0-x1y1, x1y1-x2y1, x2y1-x2y2, x2y2-x3y2, x3y2-x3y3, x3y3-x4y3]");
        assertThat(trips.get(5).offered().version()).isEqualTo(7);
        assertThat(trips.get(5).offered().motion().endS()).isEqualTo(81.2187041036717);
    }

    /** Its clock has run on for years, which also tries planning at a large time. */
    @Test
    void aServerGoesOnFromFormat1() throws Exception {
        try (Rig rig = new Rig(copyOf("format-1"), "--grid=3x3")) {
            var blocked = rig.operator().listBlockedPlaces(ListBlockedPlacesRequest.getDefaultInstance());
            Plan plan = rig.drive(Requests.join("new")).read().getPlan();

            assertThat(blocked.getClosedEdgeIdsList()).containsExactly("x2y0-x2y1");
            assertThat(blocked.getPlacesList())
                    .extracting(BlockedPlace::getVehicleId, BlockedPlace::getState)
                    .containsExactly(
                            tuple("v0", TripState.TRIP_STATE_BROKEN),
                            tuple("v1", TripState.TRIP_STATE_HELD),
                            tuple("v2", TripState.TRIP_STATE_ORDERED_TO_STOP),
                            tuple("v3", TripState.TRIP_STATE_HELD));
            assertThat(plan.getVersion()).isGreaterThan(135);
        }
    }

    /** Stored routes are indices of tracks. If this fails, users' directories would be refused: write a migration. */
    @Test
    void aSumoMapStillGivesTheTracksOfFormat1() {
        assertThat(Fingerprints.of(SumoNetworkReader.read(SAMPLES.resolve("two-lanes.net.xml.gz")))
                        .getFingerprint())
                .isEqualTo("4d4be1ff5f06ed88ed622f73af033500599e2eb54d190494bb5f577d13500eec");
    }
}
