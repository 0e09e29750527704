package dev.interlace.server.routing;

import dev.interlace.server.coordination.PlanStart;
import dev.interlace.server.coordination.Stopping;
import dev.interlace.server.ground.Ground;
import dev.interlace.server.network.Route;
import dev.interlace.server.timetable.Course;
import dev.interlace.server.timetable.Plan;
import org.jspecify.annotations.Nullable;

/** A vehicle's journey as the router sees it. The dispatcher keeps it up to date. */
public final class RoutedTrip {
    private static final int MAX_MOVABLE_TRACKS = 400;
    private static final int MAX_MOVABLE_WAYPOINTS = 12;

    /**
     * Where a trip is to go, as a value.
     *
     * @param fastest its route on empty roads
     * @param redirected whether its plan may still go to an earlier destination
     * @param bestPromiseS the earliest arrival that the vehicle was ever given
     */
    public record Goal(Itinerary itinerary, Route fastest, boolean redirected, double bestPromiseS) {}

    private final long key;
    private Itinerary itinerary;
    private Course fastest;
    private Course way;
    private boolean redirected;
    private @Nullable Plan plan;
    private double freeFlowS;
    private double bestPromiseS = Double.POSITIVE_INFINITY;
    private double noticeS = Double.POSITIVE_INFINITY;

    /** When re-routing last looked at it. */
    double lookedAtS = Double.NEGATIVE_INFINITY;

    RoutedTrip(long key, Itinerary itinerary, Course fastest) {
        this.key = key;
        this.itinerary = itinerary;
        this.fastest = fastest;
        this.way = fastest;
        this.freeFlowS = fastest.freeFlow().endS();
    }

    /** Rises in order of joining. */
    public long key() {
        return key;
    }

    public Itinerary itinerary() {
        return itinerary;
    }

    /** What the vehicle is known to drive: the last plan that it accepted, as far as it has not cut that short. */
    public @Nullable Plan plan() {
        return plan;
    }

    /** How long the trip takes on empty roads, by the route that is estimated to be fastest there. */
    public double freeFlowS() {
        return freeFlowS;
    }

    void follow(@Nullable Plan followed) {
        // What was promised before an incident or for another destination no longer counts.
        boolean promiseHolds = plan != null && followed != null && !followed.isHolding() && !redirected;
        bestPromiseS = promiseHolds ? bestPromiseS : Double.POSITIVE_INFINITY;
        plan = followed;
        if (followed != null) {
            bestPromiseS = Math.min(bestPromiseS, followed.arrivalS());
            redirected &= followed.route().lastEdge() != itinerary.destination()
                    || followed.route().isCut();
        }
    }

    public Goal goal() {
        return new Goal(itinerary, fastest.route(), redirected, bestPromiseS);
    }

    void recall(Goal goal) {
        redirected = goal.redirected();
        bestPromiseS = goal.bestPromiseS();
    }

    /** Whether its plan still goes to an earlier destination. */
    public boolean isRedirected() {
        return redirected && plan != null;
    }

    /** Makes the end of the course its destination; see {@link DiversionPlanner#courseTo}. */
    public void redirect(Course course) {
        itinerary = itinerary.towards(
                course.route().lastEdge(),
                itinerary.targets().countIncluding(course.stops().inOrder().size()));
        fastest = course;
        way = course;
        freeFlowS = course.freeFlow().endS();
        redirected = true;
        if (plan != null) {
            follow(plan);
        }
    }

    /** Lets trials change the plan from this long after the present. That is the commit lead. */
    public void allowChanges(double withNoticeS) {
        noticeS = withNoticeS;
    }

    /** Keeps trials from changing the plan, as while a change is in flight or the vehicle is out of reach. */
    public void forbidChanges() {
        noticeS = Double.POSITIVE_INFINITY;
    }

    /** How many tracks its fastest route has, which is what planning it costs. */
    public int trackCount() {
        return fastest.route().size();
    }

    /** The course of its plan, or else the fastest on empty roads. */
    Course ownCourse() {
        return plan == null ? fastest : plan.course();
    }

    /** For a first plan: the fastest course, or one round whatever blocks that. */
    Course way() {
        return way;
    }

    void takeWay(Course course) {
        way = course;
    }

    Course courseAlong(Ground ground, Route route) {
        return itinerary.along(route, ground);
    }

    /** Where on its route it would stand if it braked from that instant; before the start if it has not left. */
    double soonestStandM(double timeS) {
        Plan driving = planOnRoadAt(timeS);
        return driving == null ? Double.NEGATIVE_INFINITY : Stopping.PLANNED.standM(driving, timeS);
    }

    /** The earliest arrival that the vehicle was ever given. */
    double bestPromiseS() {
        return bestPromiseS;
    }

    /** When it will arrive as things stand; for a newcomer, when it would on empty roads. */
    double arrivalS() {
        return plan == null ? itinerary.earliestDepartureS() + freeFlowS : plan.arrivalS();
    }

    boolean isSteered() {
        return itinerary.vehicle().build() != null;
    }

    double priority() {
        return itinerary.priority();
    }

    /** What changing to the plan adds to the total travel time, in which priority is a weight. */
    double costS(Plan other) {
        return priority() * (other.arrivalS() - arrivalS());
    }

    /** The latest arrival that costs no more than that. */
    double latestArrivalS(double maxCostS) {
        return arrivalS() + maxCostS / priority();
    }

    /** How much later it will arrive than it would on empty roads. */
    public double delayS() {
        return arrivalS() - itinerary.earliestDepartureS() - freeFlowS;
    }

    /** The instant until which its plan stands. */
    public double frozenUntilS(double nowS) {
        return changeableFromS(nowS + noticeS);
    }

    /** That instant, unless the vehicle will be in the midst of a stop that it must finish. */
    public double changeableFromS(double timeS) {
        return plan == null ? timeS : plan.trajectory().changeableFromS(timeS);
    }

    /** So long a trip is planned once, on its fastest route and around all others, as it would hold up the router. */
    boolean isTour() {
        return trackCount() > MAX_MOVABLE_TRACKS || itinerary.waypoints().size() > MAX_MOVABLE_WAYPOINTS;
    }

    /** Whether its plan has a slow stretch still to come, which a plan on another course would not keep to. */
    boolean isSlowed(double nowS) {
        return plan != null
                && plan.course().slowUntilM() > 0
                && plan.course().slowUntilM() > plan.trajectory().stateAt(nowS).positionM();
    }

    boolean isMovable(double nowS) {
        return plan != null && !plan.isHolding() && frozenUntilS(nowS) < plan.arrivalS() && !isTour();
    }

    /** The plan that it will be driving at that instant, or null if it will not have departed. */
    @Nullable
    Plan planOnRoadAt(double timeS) {
        return plan != null && plan.departureS() < timeS ? plan : null;
    }

    /** Where a plan along the course takes over, if it is to take effect at that instant. Null if none can. */
    @Nullable
    PlanStart startOn(Course course, double effectiveS) {
        Plan driving = planOnRoadAt(effectiveS);
        if (driving == null) {
            return PlanStart.atOrigin(course, Math.max(effectiveS, itinerary.earliestDepartureS()));
        }
        return canChangeTo(course.route(), effectiveS) ? PlanStart.onRoad(driving, effectiveS) : null;
    }

    /** Whether the vehicle will be on the route's path at that instant. A steered one may have begun another turn. */
    boolean canChangeTo(Route route, double timeS) {
        Plan driving = planOnRoadAt(timeS);
        return driving == null
                || !route.isSteered()
                || driving.route()
                        .agreesUntil(route, driving.trajectory().stateAt(timeS).positionM());
    }

    /** About when it could arrive if the roads were empty from that instant on. */
    double soonestArrivalS(double fromS) {
        Plan driving = planOnRoadAt(fromS);
        if (driving == null) {
            return Math.max(fromS, itinerary.earliestDepartureS()) + freeFlowS;
        }
        Course course = driving.course();
        double detourS = Math.max(0, course.freeFlow().endS() - freeFlowS);
        return course.profile()
                        .trajectoryFrom(driving.trajectory().commandStateAt(fromS))
                        .endS()
                + itinerary.vehicle().smoothingS() / 2
                - detourS;
    }

    boolean wouldLeaveItsEdges(Route route) {
        return plan != null && !plan.route().edges().equals(route.edges());
    }
}
