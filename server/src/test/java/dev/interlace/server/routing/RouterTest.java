package dev.interlace.server.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.coordination.LegShape;
import dev.interlace.server.coordination.Precedence;
import dev.interlace.server.coordination.Preemption;
import dev.interlace.server.coordination.Proposal;
import dev.interlace.server.coordination.StepBudget;
import dev.interlace.server.coordination.TrajectoryPlanner;
import dev.interlace.server.dispatch.InstantHandover;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.testing.TestVehicle;
import dev.interlace.server.testing.World;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Timetable;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RouterTest {
    private static final RoutingSettings NO_BUDGET =
            RoutingSettings.DEFAULT.withRerouteBudget(Double.POSITIVE_INFINITY);

    private final Network grid = new Grid(3, 3).build();

    /** A trip from one edge of the grid to another that can be reached. */
    private Itinerary randomTrip(Random random, double departureS) {
        List<Edge> origins =
                grid.edges().stream().filter(e -> !e.turns().isEmpty()).toList();
        List<Edge> ends = origins.stream()
                .flatMap(e -> e.turns().stream())
                .map(t -> t.to())
                .distinct()
                .toList();
        List<Edge> waypoints =
                List.of(origins.get(random.nextInt(origins.size())), ends.get(random.nextInt(ends.size())));
        return new Itinerary(Vehicle.CAR, waypoints, departureS, 99);
    }

    private World drive(RoutingSettings settings) {
        World world = new World(grid, settings);
        Random random = new Random(5);
        for (int i = 0; i < 300; i++) {
            world.loop.executeAt(i * 0.6, world.vehicle(randomTrip(random, i * 0.6))::connect);
        }
        world.loop.runToEnd();
        return world;
    }

    private static boolean changedEdgesOnTheRoad(TestVehicle vehicle) {
        for (int i = 1; i < vehicle.offers.size(); i++) {
            var before = vehicle.offers.get(i - 1).plan();
            var after = vehicle.offers.get(i);
            if (after.effectiveS() > before.departureS()
                    && !before.route().edges().equals(after.plan().route().edges())) {
                return true;
            }
        }
        return false;
    }

    @Test
    void personByPersonReroutesVehiclesOnTheRoadAndBeatsTheBaselineWhichNeverDoes() {
        World baseline = drive(RoutingSettings.DEFAULT.withPolicy(RoutingPolicy.BASELINE));
        World rerouted = drive(RoutingSettings.DEFAULT);

        assertThat(rerouted.totalTravelTimeS()).isLessThan(baseline.totalTravelTimeS());
        assertThat(rerouted.vehicles).anyMatch(RouterTest::changedEdgesOnTheRoad);
        assertThat(baseline.vehicles)
                .noneMatch(RouterTest::changedEdgesOnTheRoad)
                .anyMatch(v -> v.plansAccepted > 1);
    }

    @Test
    void nobodyIsPushedBackWithoutLimit() {
        for (TestVehicle vehicle : drive(RoutingSettings.DEFAULT).vehicles) {
            double bestS = vehicle.offers.stream()
                    .mapToDouble(o -> o.plan().arrivalS())
                    .min()
                    .orElseThrow();

            assertThat(vehicle.held.plan().arrivalS()).isLessThanOrEqualTo(bestS + Trial.MAX_PUSH_BACK_S);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void withNoBudgetNoSingleVehiclesChangeOfRouteLowersTheTotal(int seed) {
        Ground ground = new Ground(grid);
        Timetable timetable = new Timetable();
        Router router = new Router(grid, ground, timetable, NO_BUDGET);
        InstantHandover handover = new InstantHandover(router, timetable);
        Random random = new Random(seed);
        List<RoutedTrip> trips = new ArrayList<>();
        int changes = 0;
        double nowS = 0;
        for (int i = 0; i < 120; i++) {
            nowS += 0.2;
            trips.add(router.register(randomTrip(random, nowS)).orElseThrow());
            handover.adopt(router.admit(trips.get(i), nowS, nowS, true), nowS);
            while (router.hasWork()) {
                Change change = router.reroute(nowS);
                if (change != null) {
                    assertThat(change.costS()).isLessThanOrEqualTo(-Router.MIN_GAIN_S);
                    handover.adopt(change, nowS);
                    changes++;
                }
            }
        }

        assertThat(changes).as("enough congestion").isGreaterThan(5);
        RouteCandidates candidates =
                new RouteCandidates(grid, ground, timetable, new EdgeDelays(grid, ground, timetable), new Closures());
        for (RoutedTrip trip : trips) {
            assertThat(router.improve(trip, nowS)).isNull();
            // The same without the router's trials and bounds: plan each candidate around everybody else.
            double frozenUntilS = trip.frozenUntilS(nowS);
            DecisionPoint decisionPoint = DecisionPoint.of(trip, frozenUntilS);
            List<Route> routes =
                    new ArrayList<>(candidates.besides(trip.plan().route(), trip, decisionPoint, nowS, 1e9));
            routes.add(candidates.bestLanes(trip, decisionPoint, trip.plan().route()));
            for (Route route : routes) {
                Course course = new Course(ground, Vehicle.CAR, route, 99);
                Proposal other = new TrajectoryPlanner(timetable, LegShape.FULL_SPEED, new Preemption())
                        .plan(
                                trip.key(),
                                course,
                                trip.startOn(course, frozenUntilS),
                                Precedence.YIELD,
                                Double.MAX_VALUE,
                                StepBudget.unlimited());
                assertThat(other == null ? Double.MAX_VALUE : other.plan().arrivalS())
                        .isGreaterThan(trip.arrivalS() - Router.MIN_ROUTE_GAIN_S);
            }
        }
    }

    @Test
    void roundsGoOnUntilAWholeRoundChangesNothing() {
        RoundRobin<String> rounds = new RoundRobin<>();
        List.of("a", "b", "c").forEach(name -> rounds.add(name.charAt(0), name));
        StringBuilder visits = new StringBuilder();

        rounds.settle(name -> visits.append(name).length() == 2);

        assertThat(visits).hasToString("abcab");
    }

    @Test
    void nobodyFlapsBetweenNearlyEqualRoutes() {
        // On a grid most trips have several routes of about one length.
        for (TestVehicle vehicle : drive(NO_BUDGET).vehicles) {
            List<List<Edge>> routes = new ArrayList<>();
            for (var offer : vehicle.offers) {
                List<Edge> edges = offer.plan().route().edges();
                if (routes.isEmpty() || !routes.get(routes.size() - 1).equals(edges)) {
                    routes.add(edges);
                }
            }

            assertThat(routes).hasSizeLessThanOrEqualTo(4);
        }
    }

    @Test
    void aGainBelowTheMinimumChangesNoRoute() {
        World world = new World(grid, NO_BUDGET);
        TestVehicle crossing = world.vehicle(world.itinerary(Vehicle.CAR, 0, "x0y1-x1y1", "x2y2-x3y2"))
                .join();
        for (int i = 1; i < 30; i++) {
            // Each join starts another round, in which the other way round the block is as good as ever.
            world.loop.executeAt(i, world.vehicle(world.itinerary(Vehicle.CAR, i, "x4y3-x3y3", "x3y3-x3y4"))::connect);
        }
        world.loop.runToEnd();

        assertThat(crossing.offers).hasSize(1);
    }
}
