package dev.interlace.simulator.fleet;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Closes a road and breaks a vehicle down by turns, for ever, and puts each right after a while. */
final class RecurringIncidents implements Script {
    private static final double FIRST_CLOSURE_S = 20;
    private static final double FIRST_BREAKDOWN_S = 45;
    private static final double INTERVAL_S = 60;
    private static final double CLOSURE_S = 35;
    private static final double BREAKDOWN_S = 20;
    private static final double LOCK_CHECK_S = 10;

    private final SplittableRandom random;

    RecurringIncidents(long seed) {
        this.random = new SplittableRandom(seed);
    }

    @Override
    public void start(ScriptTarget stage) {
        repeat(stage, FIRST_CLOSURE_S, INTERVAL_S, () -> closeRoad(stage));
        repeat(stage, FIRST_BREAKDOWN_S, INTERVAL_S, () -> breakDown(stage));
        repeat(stage, LOCK_CHECK_S, LOCK_CHECK_S, () -> towOneLocked(stage));
    }

    @Override
    public double endS() {
        return Double.POSITIVE_INFINITY;
    }

    private static void repeat(ScriptTarget stage, double delayS, double intervalS, Runnable task) {
        stage.at(stage.nowS() + delayS, () -> {
            task.run();
            repeat(stage, intervalS, intervalS, task);
        });
    }

    /** One from the middle of somebody's route, so that it is in use and there may be a way round. */
    private void closeRoad(ScriptTarget stage) {
        anyDriving(stage).flatMap(SyntheticVehicle::plan).ifPresent(plan -> {
            String edgeId = plan.edgeIds().get(plan.edgeIds().size() / 2);
            stage.operator().close(edgeId);
            stage.at(stage.nowS() + CLOSURE_S, () -> stage.operator().open(edgeId));
        });
    }

    private void breakDown(ScriptTarget stage) {
        anyDriving(stage).ifPresent(vehicle -> {
            vehicle.malfunctions().breakDown();
            stage.at(
                    stage.nowS() + BREAKDOWN_S,
                    random.nextBoolean() ? vehicle.malfunctions()::repair : vehicle.malfunctions()::tow);
        });
    }

    /** Vehicles that stand in each other's way would otherwise stay for ever. */
    private static void towOneLocked(ScriptTarget stage) {
        stage.operator()
                .locked(ids -> ids.stream()
                        .flatMap(id -> stage.vehicle(id).stream())
                        .findFirst()
                        .ifPresent(vehicle -> vehicle.malfunctions().tow()));
    }

    private Optional<SyntheticVehicle> anyDriving(ScriptTarget stage) {
        List<SyntheticVehicle> driving =
                stage.vehicles().stream().filter(SyntheticVehicle::isDriving).toList();
        return driving.isEmpty() ? Optional.empty() : Optional.of(driving.get(random.nextInt(driving.size())));
    }
}
