package dev.interlace.server.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.maps.Grid;
import dev.interlace.server.network.Lane;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.NetworkBuilder;
import dev.interlace.server.network.Permissions;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.testing.Bodies;
import dev.interlace.server.testing.Roads;
import dev.interlace.server.testing.Scene;
import dev.interlace.server.testing.TestVehicle;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The classic ways to lock up a road network. All must drain. */
class GridlockTest {
    private static final String[] ARMS = {"x0y1", "x1y0", "x2y1", "x1y2"};

    private static Scene fourWays(int vehiclesEach, int turn) {
        Scene scene = new Scene(new Grid(1, 1).build());
        for (int arm = 0; arm < 4; arm++) {
            scene.stream(vehiclesEach, 1, ARMS[arm] + "-x1y1", "x1y1-" + ARMS[(arm + turn) % 4]);
        }
        scene.assertAllEndsWell();
        assertThat(Bodies.breaches(scene.world.drivenPlans())).isEmpty();
        return scene;
    }

    @Test
    void fourVehiclesAtTheSameInstantCrossInTwoPairs() {
        assertThat(fourWays(1, 2).world.vehicles).allMatch(vehicle -> vehicle.motion.arrivalS() < 27.5 + 5);
    }

    @Test
    void fourSaturatedLeftTurnsDrain() {
        // At worst one at a time, 2.5 s apart.
        assertThat(fourWays(25, 3).world.vehicles).allMatch(vehicle -> vehicle.motion.arrivalS() < 30 + 100 * 2.5);
    }

    /** A one-way ring of four edges, with a way in and a way out at each corner. */
    private static Network ring(double radiusM) {
        NetworkBuilder builder = new NetworkBuilder();
        double gapRad = 7 / radiusM;
        for (int i = 0; i < 4; i++) {
            double angle = i * Math.PI / 2;
            List<Point> arc = new ArrayList<>();
            for (int k = 0; k <= 8; k++) {
                arc.add(polar(radiusM, angle + gapRad + k * (Math.PI / 2 - 2 * gapRad) / 8));
            }
            builder.addEdge(
                    "ring" + i, "n" + i, "n" + (i + 1) % 4, List.of(Lane.open("r" + i, Polyline.through(arc), 3.2, 8)));
            radial(builder, "in" + i, angle, radiusM + 150, radiusM + 8, 2.5);
            radial(builder, "out" + i, angle, radiusM + 8, radiusM + 150, -2.5);
        }
        for (int i = 0; i < 4; i++) {
            String next = "" + (i + 1) % 4;
            builder.connect("in" + i, 0, "ring" + i, 0, List.of(), Permissions.ALL);
            builder.connect("ring" + i, 0, "ring" + next, 0, List.of(), Permissions.ALL);
            builder.connect("ring" + i, 0, "out" + next, 0, List.of(), Permissions.ALL);
        }
        return builder.build();
    }

    private static void radial(
            NetworkBuilder builder, String id, double angle, double fromM, double toM, double asideM) {
        Point from = polar(fromM, angle + asideM / fromM);
        Point to = polar(toM, angle + asideM / toM);
        Roads.road(builder, id, 8, from.x(), from.y(), to.x(), to.y());
    }

    private static Point polar(double radiusM, double angle) {
        return new Point(radiusM * Math.cos(angle), radiusM * Math.sin(angle));
    }

    /** The small ring is a roundabout and the large one a block. Every vehicle goes three quarters of the way round. */
    @ParameterizedTest
    @CsvSource({"20, 0", "60, 0", "20, 40", "20, 47", "20, 61", "60, 50", "60, 63", "35, 55"})
    void aFullRingDrainsAlsoAfterABreakdownInIt(double radiusM, double breakdownS) {
        Scene scene = new Scene(ring(radiusM));
        for (int i = 0; i < 4; i++) {
            scene.stream(20, 2, "in" + i, "out" + (i + 3) % 4);
        }
        if (breakdownS > 0) {
            scene.runUntil(breakdownS);
            TestVehicle broken = scene.world.vehicles.stream()
                    .filter(v -> v.motion != null
                            && v.motion
                                    .route()
                                    .track(v.motion.trackAt(breakdownS))
                                    .edge()
                                    .id()
                                    .startsWith("ring"))
                    .findFirst()
                    .orElseThrow();
            broken.breakDown();
            scene.runUntil(breakdownS + 120);
            assertThat(scene.world.dispatcher.operations().blockedPlaces()).hasSizeGreaterThan(10);
            broken.repair();
        }

        scene.assertAllEndsWell();
    }

    @Test
    void twoThatHaveStoppedNoseToNoseOnANarrowRoadAreShownAsLockedUntilOneIsTowed() {
        NetworkBuilder builder = new NetworkBuilder();
        Roads.road(builder, "there", 10, 0, 0, 300, 0);
        Roads.road(builder, "back", 10, 600, 30, 320, 1, 0, 1);
        Scene scene = new Scene(builder.build());
        TestVehicle there = scene.trip(0, "there");
        TestVehicle back = scene.trip(5, "back");
        // The second was to enter the narrow part after the first had left it, and hears of the breakdown too late.
        scene.at(5.5, () -> back.answers = false);
        scene.at(6, there::breakDown);
        scene.at(40, () -> {
            back.answers = true;
            back.join();
            there.repair();
        });

        scene.runUntil(200);

        assertThat(scene.world.dispatcher.operations().blockedPlaces())
                .extracting(Operations.BlockedPlace::state)
                .containsExactly(Operations.Condition.LOCKED, Operations.Condition.LOCKED);
        there.tow();
        scene.assertAllEndsWell();
    }

    @Test
    void aVehicleDrivesAwayFromOneThatStoppedRightBehindItAlthoughItsRouteComesRoundAgain() {
        Scene scene = new Scene(ring(60));
        TestVehicle first = scene.trip(0, "ring0", "ring2", "ring0", "out1");
        TestVehicle second = scene.trip(2, "ring0", "ring1");
        scene.at(5, first::breakDown);
        scene.runUntil(5.1);
        // It overshoots, and stands with 0.3 m to spare, which is inside both vehicles' margins.
        double standM = first.motion.trajectory().lastArc().positionM() - 5.3;
        second.stray(standM
                - second.state().positionM()
                - second.itinerary.vehicle().brakingDistanceM(second.state().speedMps()));
        scene.at(20, first::repair);

        scene.runUntil(200);

        assertThat(scene.world.vehicles).allMatch(vehicle -> vehicle.endReason == EndReason.ARRIVED);
    }
}
