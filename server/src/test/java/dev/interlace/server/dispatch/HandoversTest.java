package dev.interlace.server.dispatch;

import static dev.interlace.server.testing.Roads.CAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.hash.HashCode;
import dev.interlace.server.dispatch.handover.Handovers;
import dev.interlace.server.dispatch.persistence.Commits;
import dev.interlace.server.dispatch.trip.ActiveTrip;
import dev.interlace.server.dispatch.trip.ActiveTrips;
import dev.interlace.server.dispatch.trip.Effects;
import dev.interlace.server.dispatch.trip.Separation;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.routing.Change;
import dev.interlace.server.routing.Itinerary;
import dev.interlace.server.routing.Move;
import dev.interlace.server.routing.RoutedTrip;
import dev.interlace.server.testing.Roads;
import dev.interlace.server.testing.World;
import dev.interlace.server.timetable.Plan;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The last gate stops what a faulty planner might propose. */
class HandoversTest {
    @ParameterizedTest
    @CsvSource({"1, 10, 1, it clashes with a plan that stays", "9, 11, 9, it is too fast", "9, 10, 10, it takes effect"
    })
    void anUnsafePlanIsNeitherBookedNorSent(double departureS, double speedMps, double effectiveS, String fault) {
        World world = new World(Roads.cross());
        world.vehicle(world.itinerary(CAR, 0, "east")).join();
        Itinerary itinerary = world.itinerary(CAR, 0, "north");
        RoutedTrip trip = world.router.register(itinerary).orElseThrow();
        Plan sound = world.router.admit(trip, 0, 0, false).moves().get(0).plan();
        Plan unsafe = sound.with(Trajectory.until(CAR, List.of(new Arc(departureS, 5, speedMps, 0, 0)), 400));
        ActiveTrips trips = new ActiveTrips(world.router, world.timetable, world.loop, new Effects(), Separation.TIMED);
        ActiveTrip active = trips.add("b", HashCode.fromInt(1), trip);
        Commits commits = new Commits(trips, world.router.closures(), world.loop, null);
        Handovers handovers = new Handovers(trips, world.timetable, commits, world.loop);

        assertThatThrownBy(() -> handovers.begin(new Change(List.of(new Move(trip, unsafe, effectiveS)), 0), 0))
                .hasMessageContaining("unsafe plan: " + fault);
        assertThat(world.timetable.planCount()).isEqualTo(1);
        assertThat(active.history().lastVersionSent()).isZero();
    }
}
