package dev.interlace.simulator.torture;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.dispatch.trip.Separation;
import dev.interlace.server.network.Edge;
import dev.interlace.simulator.fleet.Script;
import dev.interlace.simulator.fleet.ScriptTarget;
import dev.interlace.simulator.fleet.Story;
import dev.interlace.simulator.fleet.SyntheticVehicle;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Deals out a scenario's mishaps, and undoes each by the time that the faults heal. */
final class MishapInjector implements Script {
    private static final double LONGEST_TROUBLE_S = 30;
    private static final double LONGEST_RESTART_S = 4;
    private static final double LONGEST_OUTAGE_S = 60;

    /** Timed separation assumes a clock that is right to well within the 0.05 s that vehicles allow for. */
    private static final double WORST_CLOCK_ERROR_S = 0.02;

    /** Confirmed separation assumes nothing of the clock. */
    private static final double WORST_CONFIRMED_CLOCK_ERROR_S = 2;

    private static final double WRECK_CHECK_S = 1;
    private static final double LOCK_CHECK_S = 10;

    private final Scenario scenario;
    private final boolean timed;
    private final Findings findings;
    private final Story story;
    private final SplittableRandom random;
    private final @Nullable RestartableServer server;
    private @Nullable ScriptTarget stage;

    MishapInjector(
            Scenario scenario,
            Separation separation,
            Findings findings,
            Story story,
            @Nullable RestartableServer server) {
        this.timed = separation == Separation.TIMED;
        this.server = server;
        this.scenario = scenario;
        this.findings = findings;
        this.story = story;
        this.random = new SplittableRandom(scenario.seed()).split();
    }

    @Override
    public void start(ScriptTarget value) {
        stage = value;
        if (!scenario.mishaps().isEmpty()) {
            scheduleNext();
        }
        // Confirmed separation has no excuse for a collision or a lock.
        if (timed) {
            towWrecks();
            towOverrunLocks();
        }
    }

    @Override
    public double endS() {
        return scenario.pace().healedS();
    }

    private ScriptTarget stage() {
        return requireNonNull(stage);
    }

    private void scheduleNext() {
        double nextS = stage().nowS()
                - Math.log(1 - random.nextDouble()) / scenario.pace().mishapsPerS();
        if (nextS < endS()) {
            stage().at(nextS, () -> {
                deal(pick(scenario.mishaps()));
                scheduleNext();
            });
        }
    }

    private void deal(Mishap mishap) {
        List<SyntheticVehicle> victims =
                stage().vehicles().stream().filter(SyntheticVehicle::isDriving).toList();
        if (victims.isEmpty()) {
            return;
        }
        SyntheticVehicle victim = pick(victims);
        findings.count(mishap, victim.order().id());
        switch (mishap) {
            case BREAKDOWN -> disable(victim, victim.malfunctions()::breakDown);
            case DEVIATION -> victim.malfunctions().lag(random.nextDouble(0.3, 1.5));
            case REBOOT -> victim.malfunctions().reboot();
            case CLOSURE -> close(anyEdgeId());
            case LANE_CLOSURE ->
                closeLane(pick(pick(scenario.network().roads()).roadLanes()).id());
            case STOPS -> throw new IllegalArgumentException("stops are in the demand");
            case NEW_DESTINATION -> redirect(victim, anyEdgeId());
            case ABANDONING -> abandon(victim);
            case RESTART -> restart(LONGEST_RESTART_S, 0);
            case POWER_LOSS -> disable(victim, victim.malfunctions()::losePower);
            case STALL -> disable(victim, victim.malfunctions()::stall);
            case SLOW -> victim.malfunctions().slow();
            case SLOWING_DOWN ->
                victim.malfunctions().askToSlowDown(random.nextDouble(0.5, 8), random.nextDouble(1, 10));
            case REPORT_NOISE -> victim.malfunctions().addReportNoise(random.nextDouble(0.02, 0.3), random.split());
            case LATE_MESSAGES -> victim.malfunctions().holdUplink(random.nextDouble(4, 10), random.nextBoolean());
            case LONG_OUTAGE -> restart(LONGEST_OUTAGE_S, 0);
            case CLOCK_ERROR ->
                restart(
                        LONGEST_RESTART_S,
                        random.nextDouble(timed ? WORST_CLOCK_ERROR_S : WORST_CONFIRMED_CLOCK_ERROR_S));
        }
    }

    private void restart(double longestS, double clockErrorS) {
        RestartableServer restartable = requireNonNull(server);
        restartable.killSoon(() -> {
            story.tell("the server", () -> "is killed");
            stage().at(Math.min(endS(), stage().nowS() + random.nextDouble(longestS)), () -> {
                story.tell("the server", () -> "starts again");
                restartable.start(clockErrorS);
            });
        });
    }

    private void disable(SyntheticVehicle victim, Runnable failure) {
        failure.run();
        afterAWhile(random.nextInt(3) == 0 ? victim.malfunctions()::tow : victim.malfunctions()::repair);
    }

    private void close(String edgeId) {
        story.tell("edge " + edgeId, () -> "closes");
        stage().operator().close(edgeId);
        afterAWhile(() -> {
            story.tell("edge " + edgeId, () -> "opens");
            stage().operator().open(edgeId);
        });
    }

    private void closeLane(String laneId) {
        story.tell("lane " + laneId, () -> "closes");
        stage().operator().closeLane(laneId);
        afterAWhile(() -> {
            story.tell("lane " + laneId, () -> "opens");
            stage().operator().openLane(laneId);
        });
    }

    private void redirect(SyntheticVehicle victim, String edgeId) {
        findings.allowDestination(victim.order().id(), edgeId);
        victim.changeDestination(edgeId);
    }

    private void abandon(SyntheticVehicle victim) {
        findings.allowAnyDestination(victim.order().id());
        victim.abandon();
    }

    /** Bodies pass through each other here, and a vehicle that drives on from a collision needs no tow. */
    private void towWrecks() {
        for (SyntheticVehicle vehicle : stage().vehicles()) {
            if (findings.isWreck(vehicle.order().id()) && vehicle.isHeld() && !vehicle.isRebooting()) {
                vehicle.malfunctions().tow();
            }
        }
        stage().at(stage().nowS() + WRECK_CHECK_S, this::towWrecks);
    }

    /**
     * A vehicle that was warned too late may come to stand nose to nose with another, and neither can reverse. Only
     * such a one is towed. Any other lock is left to fail the seed.
     */
    private void towOverrunLocks() {
        if (stage().vehicles().stream().anyMatch(SyntheticVehicle::hasOverrun)) {
            stage().operator()
                    .locked(ids -> ids.stream()
                            .flatMap(id -> stage().vehicle(id).stream())
                            .filter(vehicle -> vehicle.hasOverrun() && vehicle.isHeld() && !vehicle.isRebooting())
                            .findFirst()
                            .ifPresent(vehicle -> {
                                story.tell(
                                        vehicle.order().id(),
                                        () -> "is locked with another after a warning that came too late");
                                findings.totals().addUnavoidableLock();
                                vehicle.malfunctions().tow();
                            }));
        }
        stage().at(stage().nowS() + LOCK_CHECK_S, this::towOverrunLocks);
    }

    private void afterAWhile(Runnable remedy) {
        stage().at(Math.min(endS(), stage().nowS() + random.nextDouble(LONGEST_TROUBLE_S)), remedy);
    }

    private String anyEdgeId() {
        Edge edge = pick(scenario.network().edges());
        return edge.id();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
