package dev.interlace.simulator.fleet;

import dev.interlace.simulator.demand.Demand;
import dev.interlace.simulator.demand.TripOrder;
import dev.interlace.simulator.faults.Faults;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/** Drives a demand through a world, once, and samples every vehicle at the same instants. */
public final class Fleet {
    /** The time between samples. */
    public static final double STEP_S = 0.25;

    /** How long a vehicle waits for a first plan, in the scheduler's seconds, so that every run ends. */
    private static final double PLAN_PATIENCE_S = 600;

    /** How long all must stand still before the run ends: on the server's clock, and on the scheduler's. */
    private static final double STALL_S = 120;

    private static final double REAL_STALL_S = 20;

    /**
     * How the fleet presents itself, and what befalls it.
     *
     * @param idPrefix goes before each trip's id on the wire, and nowhere else
     */
    public record Settings(String idPrefix, long seed, Faults faults, Script script, Story story) {
        /** With nothing going wrong. */
        public Settings(String idPrefix, long seed) {
            this(idPrefix, seed, Faults.NONE, Script.NONE, Story.UNTOLD);
        }
    }

    private final World world;
    private final Demand demand;
    private final double clockOffsetS;
    private final ScriptTarget stage;
    private final TripLauncher launcher;
    private final SummaryBuilder tally = new SummaryBuilder();
    private final List<FleetObserver> observers = new ArrayList<>();
    private final LinkStatistics links;
    private final CollisionDetector collisions = new CollisionDetector();
    private final List<TripSampler> watches = new ArrayList<>();
    private final Blame blame;
    private final double scriptEndS;
    private double lastProgressS = Double.NEGATIVE_INFINITY;
    private int launched;
    private boolean serverLost;

    private Fleet(World world, Demand demand, Settings settings, List<FleetObserver> observers) {
        this.world = world;
        this.demand = demand;
        this.blame = new Blame(world.promises());
        this.links = new LinkStatistics(world);
        // Whole seconds keep the sampling instants exact on both clocks, and the same for fleets that share a server.
        double firstS = demand.trips().isEmpty() ? 0 : demand.trips().get(0).departS();
        this.clockOffsetS = Math.ceil(world.startTimeS()) - Math.floor(firstS);
        this.scriptEndS = settings.script().endS();
        this.stage = new ScriptTarget(world, clockOffsetS);
        FleetContext context = new FleetContext(world, settings, stage, links, blame);
        this.launcher = new TripLauncher(context, demand.trips(), clockOffsetS);
        this.observers.add(tally);
        this.observers.addAll(observers);
    }

    /** Returns when every trip is over. If the server is lost, that is when those with a plan have arrived. */
    public static Summary run(World world, Demand demand, Settings settings, List<FleetObserver> observers) {
        return runUnless(() -> false, world, demand, settings, observers).orElseThrow();
    }

    /** The same, but empty if it is interrupted. Its vehicles then leave the road, so that they block no server. */
    public static Optional<Summary> runUnless(
            BooleanSupplier interrupted, World world, Demand demand, Settings settings, List<FleetObserver> observers) {
        return new Fleet(world, demand, settings, observers).run(interrupted);
    }

    private Optional<Summary> run(BooleanSupplier interrupted) {
        demand.refusals()
                .forEach(refusal ->
                        observers.forEach(observer -> observer.onRefused(refusal.tripId(), refusal.cause())));
        launcher.start();
        double timeS = nextInstantS(Double.NEGATIVE_INFINITY);
        while (!watches.isEmpty() || (launched < demand.trips().size() && !launcher.isDone())) {
            if (interrupted.getAsBoolean()) {
                leaveRoad();
                return Optional.empty();
            }
            if (world.advanceTo(timeS + clockOffsetS)) {
                step(timeS);
                timeS = nextInstantS(timeS);
            }
            if (!serverLost && world.loss().isPresent()) {
                serverLost = true;
                launcher.stop();
            }
        }
        for (TripOrder order : demand.trips().subList(launched, demand.trips().size())) {
            observers.forEach(observer -> observer.onUnfinished(order.id(), "the server was lost before it was due"));
        }
        return Optional.of(
                tally.summary(demand.trips().size() + demand.refusals().size(), links));
    }

    /** It waits a little longer than the last trip, so that a Cancel that ends one at once gets out too. */
    private void leaveRoad() {
        launcher.stop();
        world.after(0, () -> stage.vehicles().forEach(SyntheticVehicle::leaveBeforeExit));
        AtomicBoolean gone = new AtomicBoolean();
        for (boolean wasGone = false; !wasGone && world.loss().isEmpty(); ) {
            wasGone = gone.get();
            world.after(0, () -> gone.set(stage.vehicleCount() == 0));
            world.advanceTo(world.nowS() + STEP_S * world.rate());
        }
    }

    /** On the demand's clock. Skips the time in which nobody is about. */
    private double nextInstantS(double timeS) {
        if (watches.isEmpty() && launched < demand.trips().size()) {
            double dueS = demand.trips().get(launched).departS();
            return Math.max(timeS + STEP_S, Math.floor(dueS / STEP_S) * STEP_S);
        }
        return timeS + STEP_S;
    }

    private void step(double timeS) {
        for (TripSampler watch = launcher.take(); watch != null; watch = launcher.take()) {
            watches.add(watch);
            launched++;
            lastProgressS = timeS;
        }
        links.drainJoins(join ->
                observers.forEach(observer -> observer.onJoined(join.timeS() - clockOffsetS, join.latencyMs())));
        double serverTimeS = timeS + clockOffsetS;
        double giveUpBeforeS = serverLost ? Double.POSITIVE_INFINITY : serverTimeS - PLAN_PATIENCE_S * world.rate();
        List<Sample> samples = new ArrayList<>(watches.size());
        for (TripSampler watch : watches) {
            watch.sample(serverTimeS, giveUpBeforeS, samples);
        }
        if (!samples.isEmpty()) {
            observers.forEach(observer -> observer.onStep(timeS, samples));
        }
        collisions.newCollisions(samples).forEach(pair -> judge(pair, timeS));
        strandIfStalled(timeS);
        watches.removeIf(watch -> retire(watch, serverTimeS));
    }

    private void judge(CollisionDetector.Pair pair, double timeS) {
        String one = pair.tripId();
        String other = pair.otherTripId();
        double serverTimeS = timeS + clockOffsetS;
        // Confirmed separation promises no collision of any kind.
        Optional<Excuse> excuse = sampler(one).hasLimit() || sampler(other).hasLimit()
                ? Optional.empty()
                : blame.excuse(
                        sampler(one).incidentRecord(serverTimeS),
                        sampler(other).incidentRecord(serverTimeS),
                        serverTimeS);
        for (FleetObserver observer : observers) {
            excuse.ifPresentOrElse(
                    cause -> observer.onUnavoidableCollision(timeS, one, other, cause),
                    () -> observer.onCollision(timeS, one, other));
        }
    }

    private TripSampler sampler(String tripId) {
        return watches.stream()
                .filter(watch -> watch.tripId().equals(tripId))
                .findAny()
                .orElseThrow();
    }

    private void strandIfStalled(double timeS) {
        boolean moreToCome = !serverLost && (launched < demand.trips().size() || timeS < scriptEndS);
        if (moreToCome || watches.stream().anyMatch(TripSampler::isGettingOn)) {
            lastProgressS = timeS;
        } else if (serverLost || timeS - lastProgressS > Math.max(STALL_S, REAL_STALL_S * world.rate())) {
            watches.forEach(TripSampler::strand);
        }
    }

    private boolean retire(TripSampler watch, double serverTimeS) {
        boolean over = watch.isOverAt(serverTimeS);
        if (over) {
            observers.forEach(watch::tell);
        }
        return over;
    }
}
