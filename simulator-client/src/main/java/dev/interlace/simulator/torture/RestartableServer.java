package dev.interlace.simulator.torture;

import com.google.common.base.Preconditions;
import com.google.common.collect.Maps;
import dev.interlace.server.app.PlannerServices;
import dev.interlace.server.dispatch.persistence.Journal;
import dev.interlace.server.dispatch.persistence.PlanningOutcome;
import dev.interlace.server.dispatch.persistence.SavedTrip;
import dev.interlace.server.loop.EventLoop;
import dev.interlace.server.rpc.ServerClock;
import dev.interlace.server.rpc.ServiceForwarder;
import dev.interlace.server.rpc.Unavailable;
import dev.interlace.server.storage.StoredState;
import io.grpc.ServerBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * A server in virtual time that can be killed and started again. Its outcomes take a while to be stored, in the real
 * format, and a kill loses those that are on their way.
 */
final class RestartableServer {
    private static final double LONGEST_COMMIT_S = 0.02;

    private final Scenario scenario;
    private final PlannerServices.Rules rules;
    private final EventLoop loop;
    private final FaultPlanter planter;
    private final SplittableRandom random;
    private final StoredState stored = new StoredState();
    private final ServiceForwarder forwarder = new ServiceForwarder(() -> Unavailable.because("the server is down"));
    private @Nullable Life life;
    private double lastStoredS;
    private double startedS;
    private double clockAheadS;

    RestartableServer(
            Scenario scenario,
            PlannerServices.Rules rules,
            EventLoop loop,
            ServerBuilder<?> server,
            FaultPlanter planter) {
        this.planter = planter;
        this.scenario = scenario;
        this.rules = rules;
        this.loop = loop;
        this.random = new SplittableRandom(~scenario.seed());
        forwarder.addTo(server, Optional.empty());
        start(0);
    }

    /** Kills it at the worst time, about when it next commits a trip. Unless it is down, or about to be. */
    void killSoon(Runnable afterwards) {
        if (life != null && life.afterKill == null) {
            life.afterKill = afterwards;
        }
    }

    /** When it last started, or infinity while it is down. */
    double listeningSinceS() {
        return life == null ? Double.POSITIVE_INFINITY : startedS;
    }

    /** Its clock is that much ahead of the true time. A server's clock never runs backwards. */
    void start(double clockErrorS) {
        clockAheadS = Math.max(clockAheadS, clockErrorS);
        startedS = loop.nowS();
        life = new Life();
        life.begin();
    }

    /** One process: its tasks and its unfinished commits end with it. */
    private final class Life implements EventLoop, Journal {
        private final PlannerServices services = new PlannerServices(
                planter.coreOn(scenario.network()),
                rules,
                new ServerClock(this, 1, "the one clock", Runnable::run),
                this);

        private final Map<String, SavedTrip> appended = new HashMap<>();
        private double busyUntilS;
        private @Nullable Runnable afterKill;

        void begin() {
            PlanningOutcome state = stored.read(scenario.network());
            state.trips().forEach(trip -> appended.put(trip.vehicleId(), trip));
            services.dispatcher().restore(state, lastStoredS);
            forwarder.open(services.all());
        }

        @Override
        public double nowS() {
            return loop.nowS() + clockAheadS;
        }

        @Override
        public void execute(Runnable task) {
            loop.execute(whileAlive(task));
        }

        @Override
        public void executeAt(double timeS, Runnable task) {
            // Rounding must not run it before its time on this clock.
            loop.executeAt(clockAheadS == 0 ? timeS : timeS - clockAheadS + 1e-9, whileAlive(task));
        }

        private Runnable whileAlive(Runnable task) {
            return () -> {
                if (life == this) {
                    task.run();
                }
            };
        }

        @Override
        public void append(PlanningOutcome outcome, List<Runnable> onceStored) {
            outcome.endedVehicleIds().forEach(appended::remove);
            outcome.trips().forEach(trip -> appended.put(trip.vehicleId(), trip));
            Preconditions.checkState(
                    appended.equals(Maps.uniqueIndex(services.dispatcher().trips(), SavedTrip::vehicleId)),
                    "a trip has changed, and the journal has not been told");
            Runnable confirm = () -> onceStored.forEach(Runnable::run);
            if (planter.confirmsCommitsEarly()) {
                confirm.run();
            }
            Runnable store = () -> {
                stored.write(List.of(outcome));
                lastStoredS = nowS();
                if (!planter.confirmsCommitsEarly()) {
                    confirm.run();
                }
            };
            // In order, which timers of one instant are.
            busyUntilS = Math.max(busyUntilS, nowS() + random.nextDouble(1e-6, LONGEST_COMMIT_S));
            executeAt(busyUntilS, store);
            Runnable afterwards = afterKill;
            if (afterwards != null
                    && !outcome.trips().isEmpty()
                    && nowS() < scenario.pace().healedS()) {
                executeAt(nowS() + random.nextDouble(LONGEST_COMMIT_S), () -> {
                    life = null;
                    forwarder.close();
                    afterwards.run();
                });
            }
        }

        @Override
        public double delayS() {
            return LONGEST_COMMIT_S;
        }

        @Override
        public Optional<String> shortage() {
            return Optional.empty();
        }
    }
}
