package dev.interlace.server.routing;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.coordination.LegShape;
import dev.interlace.server.coordination.Legs;
import dev.interlace.server.coordination.Preemption;
import dev.interlace.server.coordination.StepBudget;
import dev.interlace.server.coordination.TrajectoryPlanner;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.motion.SpeedProfile;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Route;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import dev.interlace.server.timetable.TimetableView;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The paper's router: it finds the change that is best for the total travel time, for a vehicle that joins (Algorithm
 * 1) and for each that is delayed in turn (Algorithm 2). Both solve Problem 3 by one {@link Trial} for each candidate.
 *
 * <p>It departs from the printed algorithms in three ways. They compare one vehicle's time, where Problem 3 and this
 * class compare the total. A join is answered without waiting for re-routing. And a change must gain a minimum, so that
 * nearly equal routes do not flap.
 *
 * <p>The router books nothing. Its caller puts changes into effect, and reports back. Not thread-safe.
 */
public final class Router {
    /** The least that a new trajectory must gain to be worth a message. */
    public static final double MIN_GAIN_S = 0.3;

    /** The least that a change to other edges must gain. */
    public static final double MIN_ROUTE_GAIN_S = 1;

    /** A newcomer that loses no more than this on its fastest route needs no other candidates. */
    private static final double GOOD_ENOUGH_S = 0.5;

    /**
     * With a limited budget, no time is spent on further candidates, or on re-routing, for a vehicle that could gain
     * less than this share of its trip. The cost of looking grows with the trip's length too.
     */
    private static final double WORTH_A_LOOK = 0.05;

    /** The same for a steered vehicle, whose trajectories have eight times the arcs and cost more to try. */
    private static final double WORTH_A_STEERED_LOOK = 0.15;

    /** For that reason too, a steered newcomer takes its fastest route as it is if it loses this share of its trip. */
    private static final double GOOD_ENOUGH_STEERED = 0.045;

    /** With a limited budget, re-routing looks at a vehicle this often at most. */
    private static final double LOOK_INTERVAL_S = 15;

    /** A candidate is still tried if it is forecast to be this much worse than the best, as it may displace others. */
    private static final double FORECAST_SLACK_S = 1;

    /** The search steps for one join or one look, with a limited budget. */
    static final int STEPS = 600;

    private final Ground ground;
    private final TimetableView timetable;
    private final RoutingSettings settings;
    private final TrajectoryPlanner planner;
    private final ChangeEasing changeEasing;
    private final EdgeDelays edgeDelays;
    private final RouteCandidates candidates;
    private final Preemption preemption = new Preemption();
    private final Closures closures = new Closures();
    private final DiversionPlanner diversions;
    private final CacheEviction eviction;
    private final Map<Long, RoutedTrip> trips = new HashMap<>();
    private final RoundRobin<RoutedTrip> delayed = new RoundRobin<>();
    private final boolean thrifty;

    private final OriginQueues originQueues = new OriginQueues();

    private long lastKey;
    private long trialCount;
    private double budget;

    public Router(Network network, Ground ground, TimetableView timetable, RoutingSettings settings) {
        this.ground = ground;
        this.timetable = timetable;
        this.settings = settings;
        this.planner = new TrajectoryPlanner(timetable, settings.shape(), preemption);
        this.changeEasing = new ChangeEasing(timetable);
        this.edgeDelays = new EdgeDelays(network, ground, timetable);
        this.candidates = new RouteCandidates(network, ground, timetable, edgeDelays, closures);
        this.diversions = new DiversionPlanner(
                ground,
                candidates,
                new Detours(ground, timetable, planner, candidates, closures),
                closures,
                this::trial,
                this::ease);
        this.eviction = new CacheEviction(network, ground, timetable, candidates);
        this.thrifty = Double.isFinite(settings.rerouteBudget());
    }

    public Closures closures() {
        return closures;
    }

    /** For trips that cannot go on as planned. */
    public DiversionPlanner diversions() {
        return diversions;
    }

    /** For vehicles that run late, or must slow down. */
    public SlowPlans slowPlans() {
        return new SlowPlans(timetable, planner, this::trial);
    }

    /** Breaks off any search of this router. */
    public Preemption preemption() {
        return preemption;
    }

    /** Starts a trip that has no plan yet. Empty if no route serves it. */
    public Optional<RoutedTrip> register(Itinerary itinerary) {
        return start(itinerary, route -> itinerary);
    }

    /** The same, for a vehicle whose margins depend on its top speed along the route that is fastest on empty roads. */
    public Optional<RoutedTrip> register(Itinerary itinerary, DoubleFunction<Vehicle> byTopSpeedMps) {
        return start(
                itinerary,
                route -> itinerary.by(byTopSpeedMps.apply(new SpeedProfile(itinerary.vehicle(), route).topSpeedMps())));
    }

    private Optional<RoutedTrip> start(Itinerary itinerary, Function<Route, Itinerary> onRoute) {
        Route route = candidates.onEmptyRoads(DecisionPoint.atOrigin(itinerary, 0));
        if (route == null) {
            return Optional.empty();
        }
        // A quiet spell saves up for a few joins, and no more.
        budget = Math.min(budget + settings.rerouteBudget(), 10 * settings.rerouteBudget());
        return Optional.of(add(onRoute.apply(route), route));
    }

    /** For a task that registers a trip and removes it again. Only real trips pay for re-routing. */
    public <T> T withoutEarningBudget(Supplier<T> task) {
        double before = budget;
        try {
            return task.get();
        } finally {
            budget = before;
        }
    }

    /** For people: why {@link #register} found no route. */
    public String describeNoRoute(Itinerary itinerary) {
        return candidates.describeNoRoute(itinerary);
    }

    private RoutedTrip add(Itinerary itinerary, Route fastest) {
        RoutedTrip trip = new RoutedTrip(++lastKey, itinerary, itinerary.along(fastest, ground));
        trips.put(trip.key(), trip);
        return trip;
    }

    /** Works out the ground of a route that another server has planned, so that {@link #restore} would be quick. */
    public void prepare(Itinerary itinerary, Route route, double nowS) {
        eviction.catchUp(nowS);
        itinerary.along(route, ground).sweep(route.size() - 1);
    }

    /** Takes up a trip from an earlier server. If it had a plan, {@link #resume} is next. */
    public RoutedTrip restore(RoutedTrip.Goal goal) {
        RoutedTrip trip = add(goal.itinerary(), goal.fastest());
        trip.recall(goal);
        return trip;
    }

    public void resume(RoutedTrip trip, Plan plan, RoutedTrip.Goal goal) {
        follow(trip, plan);
        trip.recall(goal);
    }

    /** A plan that an earlier server made. */
    public Plan planOf(RoutedTrip trip, Route route, Trajectory trajectory) {
        boolean same = trip.ownCourse().route().hasSamePathAs(route);
        return new Plan(trip.key(), same ? trip.ownCourse() : trip.courseAlong(ground, route), trajectory);
    }

    /** How many trials have been begun. */
    public long trialCount() {
        return trialCount;
    }

    /** Records what the vehicle drives: a plan that it has accepted or cut short, or none if it stays at its origin. */
    public void follow(RoutedTrip trip, @Nullable Plan plan) {
        trip.follow(plan);
        if (plan == null || plan.isHolding()) {
            delayed.remove(trip.key());
            return;
        }
        originQueues.note(trip.itinerary(), plan.departureS());
        if (settings.policy() == RoutingPolicy.PERSON_BY_PERSON
                && isWorthALook(trip, trip.priority() * trip.delayS())) {
            delayed.add(trip.key(), trip);
        }
        delayed.restart();
    }

    /** How many of a plan's legs have the paper's shape; none unless that shape is asked for. */
    public Legs.Count countLegs(Plan plan) {
        return settings.shape() == LegShape.CUBIC ? Legs.count(plan) : Legs.Count.NONE;
    }

    /** Adds a plan that was driven to its end to the traffic statistics. */
    public void learn(Plan plan) {
        edgeDelays.learn(plan);
    }

    public void remove(RoutedTrip trip) {
        trips.remove(trip.key());
        delayed.remove(trip.key());
    }

    /**
     * The best first plan for a trip, which leaves no earlier than {@code startS}. There always is one, because the
     * vehicle can wait at its origin, unless {@link DiversionPlanner#findWay} has found none.
     */
    public Change admit(RoutedTrip trip, double nowS, double startS, boolean mayDisplace) {
        eviction.catchUp(nowS);
        Change change = trip.isTour() ? null : choose(trip, nowS, startS, mayDisplace);
        // In a long queue the effort runs out before a gap is found. Then the search starts near the queue's end.
        double queueS = originQueues.nearEndS(trip.itinerary(), startS);
        if (change == null && !trip.isTour() && queueS > startS) {
            change = choose(trip, nowS, queueS, mayDisplace);
        }
        if (change == null) {
            Trial patient = new Trial(timetable, planner, trips, nowS, StepBudget.unlimited());
            change = patient.yielding(trip, trip.way(), Math.max(startS, queueS), Double.POSITIVE_INFINITY);
        }
        return ease(requireNonNull(change, "no plan for a vehicle that can wait at its origin"), nowS);
    }

    private @Nullable Change choose(RoutedTrip trip, double nowS, double startS, boolean mayDisplace) {
        Trial trial = trial(nowS);
        DecisionPoint decisionPoint = DecisionPoint.of(trip, startS);
        BestTrial choice = new BestTrial(trial, trip, startS, Double.POSITIVE_INFINITY, mayDisplace);
        if (settings.policy() == RoutingPolicy.BASELINE) {
            Route route = candidates.inPresentTraffic(trip, decisionPoint, nowS);
            choice.consider(List.of(route == null ? trip.way() : trip.courseAlong(ground, route)));
            return choice.best();
        }
        double unavoidableS = decisionPoint.timeS() - trip.itinerary().earliestDepartureS();
        Change unhindered =
                trial.yielding(trip, trip.way(), startS, trip.priority() * unavoidableS + goodEnoughS(trip));
        if (unhindered != null) {
            return unhindered;
        }
        considerCandidates(choice, trip, trip.way(), decisionPoint, nowS);
        return choice.best();
    }

    /** Tries a course, then better lanes along its edges, and then other edges if there is still enough to gain. */
    private void considerCandidates(
            BestTrial choice, RoutedTrip trip, Course known, DecisionPoint decisionPoint, double nowS) {
        Route lanes = candidates.bestLanes(trip, decisionPoint, known.route());
        choice.consider(
                List.of(lanes == null || lanes.equals(known.route()) ? known : trip.courseAlong(ground, lanes)));
        if (!thrifty || isWorthALook(trip, choice.atStakeS())) {
            choice.consider(List.of(known));
        }
        if (!thrifty || isWorthALook(trip, choice.atStakeS())) {
            List<Route> routes = candidates.besides(
                    known.route(), trip, decisionPoint, nowS, choice.latestArrivalS() + FORECAST_SLACK_S);
            choice.renew(trial(nowS));
            choice.consider(routes.stream()
                    .map(route -> trip.courseAlong(ground, route))
                    .toList());
        }
    }

    private double goodEnoughS(RoutedTrip trip) {
        return Math.max(GOOD_ENOUGH_S, thrifty && trip.isSteered() ? GOOD_ENOUGH_STEERED * trip.freeFlowS() : 0);
    }

    private boolean isWorthALook(RoutedTrip trip, double atStakeS) {
        double share = trip.isSteered() ? WORTH_A_STEERED_LOOK : WORTH_A_LOOK;
        return atStakeS >= (thrifty ? Math.max(MIN_ROUTE_GAIN_S, share * trip.freeFlowS()) : MIN_GAIN_S);
    }

    /** One run of Algorithm 3 as served, for a newcomer on its fastest route. It is here to be measured. */
    public @Nullable Change trialInEntryOrder(RoutedTrip trip, double nowS) {
        return trial(nowS).inEntryOrder(trip, trip.way(), nowS, Double.POSITIVE_INFINITY);
    }

    private Trial trial(double nowS) {
        trialCount++;
        return new Trial(timetable, planner, trips, nowS, thrifty ? new StepBudget(STEPS) : StepBudget.unlimited());
    }

    /** Whether re-routing has budget left, and has not yet been round all delayed vehicles without a change. */
    public boolean hasWork() {
        return budget >= 1 && !delayed.isSettled();
    }

    /** Looks at the next delayed vehicle, and returns a change if that lowers the total. */
    public @Nullable Change reroute(double nowS) {
        while (hasWork()) {
            RoutedTrip trip = delayed.next();
            if (!trip.isMovable(nowS) || (thrifty && nowS < trip.lookedAtS + LOOK_INTERVAL_S)) {
                continue;
            }
            if (!isWorthALook(
                    trip, trip.priority() * (trip.arrivalS() - trip.soonestArrivalS(trip.frozenUntilS(nowS))))) {
                // That only falls as it drives on, until it gets another plan.
                delayed.remove(trip.key());
                continue;
            }
            budget--;
            trip.lookedAtS = nowS;
            return improve(trip, nowS);
        }
        return null;
    }

    /** The best change of route or timing for one vehicle that has a plan, if any lowers the total enough. */
    public @Nullable Change improve(RoutedTrip trip, double nowS) {
        Plan plan = trip.plan();
        if (plan == null || !trip.isMovable(nowS) || trip.isRedirected() || trip.isSlowed(nowS)) {
            return null;
        }
        double effectiveS = trip.frozenUntilS(nowS);
        BestTrial choice = new BestTrial(trial(nowS), trip, effectiveS, -MIN_GAIN_S, true);
        considerCandidates(choice, trip, plan.course(), DecisionPoint.of(trip, effectiveS), nowS);
        Change best = choice.best();
        return best == null ? null : ease(best, nowS);
    }

    private Change ease(Change change, double nowS) {
        return settings.shape() == LegShape.CUBIC ? change : changeEasing.ease(change, nowS);
    }
}
