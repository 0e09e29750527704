package dev.interlace.server.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.dispatch.link.ReportedPosition;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Point;
import dev.interlace.server.testing.Roads;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

/** When the leader leaves the checking of reports to the member that holds the stream. */
class VehicleLinkTest {
    private final Network network = new Grid(2, 2).build();
    private final Plan plan = plan(network, 0);
    private final List<Plan> sent = new ArrayList<>();
    private final VehicleLink link = new VehicleLink(null, sent::add, null, ActivityListener.NONE);

    static Plan plan(Network network, double departureS) {
        Course course = new Course(new Ground(network), Roads.CAR, Roads.route(network, "x0y1-x1y1"), 10);
        return new Plan(1, course, course.profile().driveFrom(course.entryAt(departureS)));
    }

    private void report(int times, double behindM) {
        for (int timeS = 1; timeS <= times; timeS++) {
            Point place = plan.route().pointAt(plan.trajectory().stateAt(timeS).positionM() - behindM);
            link.heard(timeS);
            link.absorbs(new ReportedPosition(timeS, place, 10, 0, OptionalDouble.empty()));
        }
    }

    @Test
    void aPlanThatIsFollowedIsSentOnceAndTakenBackWhenItChanges() {
        link.expect(plan, false);
        report(5, 0);
        link.expect(plan, false);
        report(5, 0);
        assertThat(sent).containsExactly(plan);

        link.expect(plan(network, 1), false);

        assertThat(sent).containsExactly(plan, null);
    }

    @Test
    void everyReportOfAVehicleInDoubtComesToTheLeader() {
        link.expect(plan, false);
        report(5, 0);

        link.expect(plan, true);
        report(5, 0);
        assertThat(sent).containsExactly(plan, null);

        link.expect(plan, false);
        report(5, 0);
        assertThat(sent).containsExactly(plan, null, plan);
    }

    @Test
    void aPlanThatIsNotFollowedIsNotSent() {
        link.expect(plan, false);
        report(5, 3);

        assertThat(sent).isEmpty();
    }
}
