package dev.interlace.simulator.torture;

import com.google.common.base.Throwables;
import dev.interlace.server.app.PlannerServices;
import dev.interlace.server.app.PlanningCore;
import dev.interlace.server.dispatch.DispatchSettings;
import dev.interlace.server.dispatch.trip.Separation;
import dev.interlace.server.rpc.ServerClock;
import dev.interlace.simulator.embedded.EmbeddedWorld;
import dev.interlace.simulator.fleet.Fleet;
import dev.interlace.simulator.fleet.ServerPromises;
import dev.interlace.simulator.fleet.Story;
import dev.interlace.simulator.fleet.Summary;
import dev.interlace.simulator.fleet.World;
import dev.interlace.v1.GetStatusResponse;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** One scenario on a server of its own, from the first trip until the server is empty. */
final class ScenarioRun implements AutoCloseable {
    /** How long after the faults have healed the last trip must be over. */
    private static final double DEADLINE_S = 3600;

    /** For how long nobody may get any further by then. */
    private static final double PATIENCE_S = 180;

    /** How long after the last trip the server may take to forget them all. */
    private static final int DRAIN_S = 660;

    private static final class Endless extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Endless(String detail) {
            super(detail);
        }
    }

    private final Scenario scenario;
    private final Separation separation;
    private final World world;
    private @Nullable RestartableServer restartable;
    private boolean tripsAreOver;

    ScenarioRun(Scenario scenario, Separation separation, Set<PlantedFault> planted) {
        this.scenario = scenario;
        PlannerServices.Rules rules = PlannerServices.Rules.embedded(DispatchSettings.defaultFor(separation));
        this.separation = separation;
        this.world = new EmbeddedWorld(
                (loop, server) -> {
                    FaultPlanter planter = new FaultPlanter(planted, loop);
                    server.intercept(planter);
                    if (scenario.mishaps().stream().anyMatch(Mishap::killsTheServer)) {
                        restartable = new RestartableServer(scenario, rules, loop, server, planter);
                    } else {
                        PlanningCore core = planter.coreOn(scenario.network());
                        new PlannerServices(core, rules, ServerClock.inMemory(loop, 1), null).addTo(server);
                    }
                },
                ServerPromises.EMBEDDED.listeningSince(() -> restartable == null ? 0 : restartable.listeningSinceS()));
    }

    World world() {
        return world;
    }

    /** Empty if the run broke off, and the findings then say why. */
    Optional<Summary> run(Findings findings, Story story) {
        MishapInjector injector = new MishapInjector(scenario, separation, findings, story, restartable);
        Fleet.Settings settings = new Fleet.Settings("", scenario.seed(), scenario.faults(), injector, story);
        world.after(injector.endS() + PATIENCE_S, () -> checkProgress(findings, injector.endS()));
        try {
            Summary summary = Fleet.run(world, scenario.demand(), settings, List.of(findings));
            tripsAreOver = true;
            findings.totals().add(summary);
            checkServerEmpties(findings);
            return Optional.of(summary);
        } catch (Endless e) {
            findings.fail(Failure.Kind.ENDLESS, String.valueOf(e.getMessage()));
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            story.tell("exception", () -> Throwables.getStackTraceAsString(e));
            findings.fail(Failure.Kind.EXCEPTION, e.toString());
        }
        return Optional.empty();
    }

    /** The fleet gives up on vehicles that stand with no plan, and not on those that get plans and never drive them. */
    private void checkProgress(Findings findings, double healedS) {
        if (tripsAreOver) {
            return;
        } else if (world.nowS() > healedS + DEADLINE_S) {
            throw new Endless("trips were still going an hour after the faults had healed");
        } else if (world.nowS() > findings.lastProgressS() + PATIENCE_S) {
            throw new Endless("no vehicle has got any further since " + findings.lastProgressS() + " s");
        }
        world.after(PATIENCE_S / 10, () -> checkProgress(findings, healedS));
    }

    private void checkServerEmpties(Findings findings) {
        GetStatusResponse status = status();
        for (int waitedS = 0; waitedS < DRAIN_S && !isEmpty(status); waitedS += 5) {
            world.advanceTo(world.nowS() + 5);
            status = status();
        }
        if (!isEmpty(status)) {
            findings.fail(
                    Failure.Kind.LEFT_ON_SERVER,
                    status.getTrips() + " trips, " + status.getBookedPlans() + " plans and "
                            + status.getBookedPassages() + " passages");
        }
    }

    private static boolean isEmpty(GetStatusResponse status) {
        return status.getTrips() + status.getBookedPlans() + status.getBookedPassages() == 0;
    }

    private GetStatusResponse status() {
        AtomicReference<GetStatusResponse> answer = new AtomicReference<>();
        world.operator().status(answer::set);
        world.advanceTo(world.nowS() + 1);
        return Optional.ofNullable(answer.get()).orElseThrow();
    }

    @Override
    public void close() {
        world.close();
    }
}
