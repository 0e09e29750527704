package dev.interlace.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.UsualBuilds;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Intersection;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.testing.TestVehicle;
import dev.interlace.server.testing.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the page is told of a steered car that turns left from west to south, where headings wrap round. */
class SteeredAnswersTest {
    private static final Vehicle CAR = Vehicle.CAR.with(UsualBuilds.usualFor(Vehicle.CAR));

    /** The thinning of poses by 5 cm and of arcs by 3 cm, and rounding. */
    private static final double TOLERANCE_M = 0.1;

    private final World world = new World(new Grid(1, 1).build());

    private TripMirror mirrorOf(Vehicle vehicle) {
        TestVehicle joined = world.vehicle(world.itinerary(vehicle, 0, "x2y1-x1y1", "x1y1-x1y0"));
        joined.join();
        world.loop.runFor(0);
        PlanningOutcome outcome = new PlanningOutcome(world.dispatcher.trips(), List.of(), List.of(), List.of(), 0);
        return new TripMirror(new ListJournal(new ArrayList<>()), outcome, new Ground(world.network), world.loop);
    }

    private static ShownTrip trip(TripMirror mirror) {
        return mirror.trips().iterator().next();
    }

    private static JsonObject parse(ResponseBody body) {
        return JsonParser.parseString(new String(body.bytes(), UTF_8)).getAsJsonObject();
    }

    private static double[] numbers(JsonElement list) {
        return new Gson().fromJson(list, double[].class);
    }

    private static JsonArray row(TripMirror mirror, double nowS) {
        JsonObject traffic = parse(TrafficJson.of(mirror, Map::of, nowS, 1));
        return traffic.getAsJsonArray("vehicles").get(0).getAsJsonArray();
    }

    /** The point that far behind the front bumper, by the rule in the page's types.js. */
    private static Point drawn(double[] steps, double positionM, double backM) {
        double[] pose = new double[4];
        for (int i = 0; i < steps.length; i += 4) {
            double share = i == 0 ? 1 : Math.max(0, Math.min(1, (100 * positionM - pose[0]) / steps[i]));
            for (int j = 0; j < 4; j++) {
                pose[j] += share * steps[i + j];
            }
        }
        double headingRad = pose[3] / 1000;
        return new Point(pose[1] / 100 - backM * Math.cos(headingRad), pose[2] / 100 - backM * Math.sin(headingRad));
    }

    private static void assertDrawsBody(double[] poses, double shownM, Route route, double plannedM) {
        Point front = route.pointAt(plannedM);
        Point along = route.poseAt(plannedM).direction();
        Point rear = new Point(front.x() - CAR.lengthM() * along.x(), front.y() - CAR.lengthM() * along.y());
        assertThat(drawn(poses, shownM, 0).distanceM(front)).isLessThan(TOLERANCE_M);
        assertThat(drawn(poses, shownM, CAR.lengthM()).distanceM(rear)).isLessThan(TOLERANCE_M);
    }

    private static double positionM(double[] arcs, double timeS) {
        int i = 0;
        while (i + 5 < arcs.length && arcs[i + 5] <= timeS) {
            i += 5;
        }
        return new Arc(arcs[i], arcs[i + 1], arcs[i + 2], arcs[i + 3], arcs[i + 4]).positionAt(timeS);
    }

    @Test
    void theTrafficGivesThePlannedBodyThroughoutEachWindowInFewPoses() {
        TripMirror mirror = mirrorOf(CAR);
        ShownPlan shownPlan = trip(mirror).shownPlan().orElseThrow();
        double startS = shownPlan.trajectory().startS();

        for (double nowS = startS; nowS < shownPlan.trajectory().endS() - 4; nowS++) {
            JsonArray row = row(mirror, nowS);
            double[] poses = numbers(row.get(8));
            for (double laterS = 0; laterS <= 4; laterS += 0.125) {
                double shownM = positionM(numbers(row.get(7)), laterS);
                assertDrawsBody(poses, shownM, shownPlan.route(), shownPlan.positionM(nowS + laterS));
            }
            assertThat(poses.length / 4).isLessThanOrEqualTo(nowS == startS ? 2 : 24);
        }
    }

    @Test
    void theTrafficLeavesOutArcsThatChangeNothingInSight() {
        TripMirror mirror = mirrorOf(CAR);
        Trajectory trajectory = trip(mirror).shownPlan().orElseThrow().trajectory();
        int sent = 0;
        int planned = 0;

        for (double nowS = trajectory.startS(); nowS < trajectory.endS(); nowS++) {
            sent += numbers(row(mirror, nowS).get(7)).length / 5;
            planned += Json.window(trajectory, nowS, nowS + 4).size();
        }

        assertThat(sent).isLessThan(planned);
    }

    @Test
    void anIdealVehicleHasNoPoses() {
        TripMirror mirror = mirrorOf(Vehicle.CAR);

        assertThat(row(mirror, 5)).hasSize(8);
        assertThat(parse(VehicleJson.of(trip(mirror), null, 5))
                        .getAsJsonObject("plan")
                        .keySet())
                .doesNotContain("poses");
    }

    @Test
    void aVehicleHasItsWholePathAndThatPathsLength() {
        ShownTrip trip = trip(mirrorOf(CAR));
        Route route = trip.shownPlan().orElseThrow().route();

        JsonObject plan = parse(VehicleJson.of(trip, null, 0)).getAsJsonObject("plan");

        double[] poses = numbers(plan.get("poses"));
        for (double positionM = 0; positionM < route.lengthM(); positionM += 0.25) {
            assertDrawsBody(poses, positionM, route, positionM);
        }
        assertThat(numbers(plan.get("endsM"))[route.size() - 1]).isCloseTo(route.lengthM(), within(0.001));
        assertThat(route.lengthM()).isNotCloseTo(new Route(route.tracks()).lengthM(), within(0.1));
        assertThat(plan.get("delayS").getAsDouble()).isLessThan(1);
    }

    @Test
    void aPassIsMeasuredFromWhereItsOwnPathIsNearestToAConflictPoint() {
        TripMirror mirror = mirrorOf(CAR);
        Route route = trip(mirror).shownPlan().orElseThrow().route();
        Intersection intersection = world.network.intersections().stream()
                .filter(each -> each.id().equals("x1y1"))
                .findFirst()
                .orElseThrow();

        JsonObject answer = parse(IntersectionJson.of(intersection, mirror.trips(), 5));

        JsonObject pass = answer.getAsJsonArray("passes").get(0).getAsJsonObject();
        Track track = intersection.paths().get(pass.get("path").getAsInt()).track();
        double startM = route.startM(route.tracks().indexOf(track));
        double endM = route.endM(route.tracks().indexOf(track));
        assertThat(pass.getAsJsonArray("conflictsM")).isNotEmpty().allSatisfy(pair -> {
            Point point = track.shape().at(numbers(pair)[0]);
            double gapM = route.pointAt(startM + numbers(pair)[1]).distanceM(point);
            for (double otherM = startM; otherM <= endM; otherM += 0.05) {
                assertThat(route.pointAt(otherM).distanceM(point)).isGreaterThan(gapM - 0.002);
            }
        });
    }
}
