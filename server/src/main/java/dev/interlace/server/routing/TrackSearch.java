package dev.interlace.server.routing;

import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Cornering;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Edge;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import dev.interlace.server.steering.UndrivableTracks;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A* over tracks, with costs that depend on the time of arrival, which JGraphT's searches cannot express. It picks the
 * lanes along given edges, or whole routes.
 */
final class TrackSearch {
    /** How long a vehicle that gets to a track at some instant has to wait for it. */
    interface Waits {
        Waits NONE = (track, entryS, speedMps) -> 0;

        /** Infinite for a track that may not be used. */
        double waitS(Track track, double entryS, double speedMps);

        default Waits barring(Predicate<Track> barred) {
            return (track, entryS, speedMps) ->
                    barred.test(track) ? Double.POSITIVE_INFINITY : waitS(track, entryS, speedMps);
        }
    }

    /** A lane change takes up two lanes, so it has to gain something. */
    private static final double LANE_CHANGE_S = 0.3;

    /** A lane change on an edge too short for a real one is the last resort. */
    private static final double SWERVE_S = 20;

    private static final double SWERVE_BELOW_MPS = 3;

    /** An exact place that no lane leads to would have the whole map searched once for each place before it. */
    private static final int MAX_LABELS = 100_000;

    /**
     * The vehicle at the end of a track. Until {@code settled}, the wait for the track is not in it yet: most labels
     * are never looked at again, and waits are dear to find.
     */
    private static final class Label implements Comparable<Label> {
        final Track track;
        final @Nullable Label previous;
        final int waypointsPassed;
        final int targetsReached;
        final UndrivableTracks.State steering;
        double timeS;
        double speedMps;
        double penaltyS;
        double rankS;
        boolean settled;

        Label(
                Track track,
                @Nullable Label previous,
                int waypointsPassed,
                int targetsReached,
                UndrivableTracks.State steering) {
            this.targetsReached = targetsReached;
            this.steering = steering;
            this.track = track;
            this.previous = previous;
            this.waypointsPassed = waypointsPassed;
        }

        long key() {
            return TrackSearch.key(track, waypointsPassed, targetsReached, steering);
        }

        @Override
        public int compareTo(Label other) {
            return Double.compare(rankS, other.rankS);
        }
    }

    private final RoadGraph graph;
    private final UndrivableTracks undrivable;
    private final DecisionPoint decisionPoint;
    private final Vehicle vehicle;
    private final List<Edge> waypoints;
    private final Targets targets;
    private final boolean onlyWaypoints;
    private final Waits waits;
    private final double[] afterWaypointS;
    private final PriorityQueue<Label> open = new PriorityQueue<>();
    private final Set<Long> closed = new HashSet<>();

    private TrackSearch(
            RoadGraph graph,
            UndrivableTracks undrivable,
            DecisionPoint decisionPoint,
            List<Edge> waypoints,
            boolean onlyWaypoints,
            Waits waits) {
        this.graph = graph;
        this.undrivable = undrivable;
        this.decisionPoint = decisionPoint;
        this.vehicle = decisionPoint.vehicle();
        this.waypoints = waypoints;
        this.targets = decisionPoint.targets();
        this.onlyWaypoints = onlyWaypoints;
        this.waits = waits;
        this.afterWaypointS = new double[waypoints.size()];
        for (int i = waypoints.size() - 2; i >= 0; i--) {
            afterWaypointS[i] = afterWaypointS[i + 1]
                    + (onlyWaypoints
                            ? graph.leastLinkS(waypoints.get(i), waypoints.get(i + 1))
                            : graph.leastTimeS(waypoints.get(i), waypoints.get(i + 1)));
        }
    }

    /**
     * The best lanes along exactly these edges, of which the first is the decision point's; null if no lanes connect
     * them.
     */
    static @Nullable Route along(
            RoadGraph graph, UndrivableTracks undrivable, DecisionPoint decisionPoint, List<Edge> edges, Waits waits) {
        return new TrackSearch(graph, undrivable, decisionPoint, edges, true, waits).run(Double.POSITIVE_INFINITY);
    }

    /** The best route through the decision point's waypoints; null if none is expected to arrive by {@code latestS}. */
    static @Nullable Route anywhere(
            RoadGraph graph, UndrivableTracks undrivable, DecisionPoint decisionPoint, Waits waits, double latestS) {
        Targets targets = decisionPoint.targets();
        List<Edge> waypoints = targets.isEmpty()
                ? decisionPoint.waypoints()
                : targets.edgesFrom(decisionPoint.waypoints().get(0), decisionPoint.reached());
        return new TrackSearch(graph, undrivable, decisionPoint, waypoints, false, waits).run(latestS);
    }

    private @Nullable Route run(double latestS) {
        if (decisionPoint.fixed().isEmpty()) {
            waypoints.get(0).firstTracks().forEach(track -> reach(track, null));
        } else {
            Label last = new Label(
                    decisionPoint.fixed().get(decisionPoint.fixed().size() - 1),
                    null,
                    1,
                    decisionPoint.reached(),
                    undrivable.after(decisionPoint.fixed()));
            last.timeS = decisionPoint.timeS();
            last.speedMps = decisionPoint.speedMps();
            last.settled = true;
            open.add(last);
        }
        while (!open.isEmpty()
                && open.element().rankS <= latestS
                && (targets.isEmpty() || closed.size() < MAX_LABELS)) {
            Label label = open.remove();
            if (closed.contains(label.key()) || (!label.settled && mustWait(label))) {
                continue;
            }
            if (isAtDestination(label)) {
                return routeTo(label);
            }
            closed.add(label.key());
            if (label.targetsReached < targets.size() || !targets.endsAtAPosition()) {
                label.track.next().forEach(next -> reach(next, label));
            }
        }
        return null;
    }

    private boolean isAtDestination(Label label) {
        return label.waypointsPassed == waypoints.size()
                && label.targetsReached == targets.size()
                && (label.track.endsEdge() || targets.endsAtAPosition())
                && undrivable.mayEnd(label.steering);
    }

    private static long key(Track track, int waypointsPassed, int targetsReached, UndrivableTracks.State steering) {
        return ((long) targetsReached << 55)
                + ((long) waypointsPassed << 40)
                + (steering.id() == 0 ? track.index() : (1L << 32) + steering.id());
    }

    /** Adds the wait to a label and, if there is one, puts it back in the queue. */
    private boolean mustWait(Label label) {
        label.settled = true;
        double entryS = label.previous == null ? decisionPoint.timeS() : label.previous.timeS;
        double entryMps = label.previous == null ? decisionPoint.speedMps() : label.previous.speedMps;
        double meanMps = Math.max(1, (Math.min(entryMps, label.speedMps) + label.speedMps) / 2);
        entryS = Math.max(entryS, label.timeS - label.track.lengthM() / meanMps);
        double waitS = waits.waitS(label.track, entryS, meanMps);
        if (waitS <= 0) {
            return false;
        }
        label.timeS += waitS;
        label.rankS += waitS;
        if (Double.isFinite(waitS)) {
            open.add(label);
        }
        return true;
    }

    private void reach(Track track, @Nullable Label previous) {
        int reachedBefore = previous == null ? 0 : previous.targetsReached;
        int reached = targets.reachedOn(track, reachedBefore);
        int passed = targets.isEmpty() || onlyWaypoints
                ? waypointsPassedOn(track, previous == null ? 0 : previous.waypointsPassed)
                : 1 + reached - decisionPoint.reached();
        UndrivableTracks.State steering =
                undrivable.after(previous == null ? undrivable.start() : previous.steering, track);
        if (passed < 0
                || steering == null
                || !mayEnter(track, reachedBefore)
                || closed.contains(key(track, passed, reached, steering))) {
            return;
        }
        Label label = new Label(track, previous, passed, reached, steering);
        label.timeS = previous == null ? decisionPoint.timeS() : previous.timeS;
        label.speedMps = previous == null ? Math.min(decisionPoint.speedMps(), limitMps(track)) : previous.speedMps;
        label.penaltyS = (previous == null ? 0 : previous.penaltyS) + penaltyS(track);
        drive(label);
        label.timeS = targets.afterStopsS(reachedBefore, reached, label.timeS);
        label.rankS =
                targets.afterStopsS(reached, targets.size(), label.timeS) + label.penaltyS + leastRemainingS(label);
        open.add(label);
    }

    /** Up to an exact origin a route is the origin's own lane, and past the last target it stays on that edge. */
    private boolean mayEnter(Track track, int targetsReached) {
        boolean keepsToTargets = targets.isEmpty()
                || (targetsReached == 0
                        ? track.kind() == Track.Kind.LANE && track.edge() == waypoints.get(0)
                        : targetsReached < targets.size()
                                || (track.kind() != Track.Kind.CROSSING && !track.startsEdge()));
        return keepsToTargets && track.permissions().allows(vehicle.vehicleClass());
    }

    /** Negative if the track starts an edge that the route may not take. */
    private int waypointsPassedOn(Track track, int before) {
        if (!track.startsEdge()) {
            return before;
        }
        if (before < waypoints.size() && track.edge() == waypoints.get(before)) {
            return before + 1;
        }
        return onlyWaypoints || before == waypoints.size() ? -1 : before;
    }

    private double limitMps(Track track) {
        Build build = vehicle.build();
        return Math.min(
                build == null ? track.speedLimitMps() : Cornering.estimateMps(track, build), vehicle.maxSpeedMps());
    }

    /** Moves a label from the start of its track to the end. */
    private void drive(Label label) {
        double limitMps = limitMps(label.track);
        double entryMps = Math.min(label.speedMps, limitMps);
        double lengthM = label.track.lengthM();
        double up = vehicle.accelerationMps2();
        double exitMps = Math.min(limitMps, Math.sqrt(entryMps * entryMps + 2 * up * lengthM));
        label.timeS += RoadGraph.speedChangeLossS(label.speedMps, limitMps, vehicle.decelerationMps2())
                + RoadGraph.speedChangeLossS(exitMps, entryMps, up)
                + lengthM / exitMps;
        label.speedMps = exitMps;
    }

    private static double penaltyS(Track track) {
        if (track.kind() != Track.Kind.LANE_CHANGE) {
            return 0;
        }
        return track.speedLimitMps() < SWERVE_BELOW_MPS ? SWERVE_S : LANE_CHANGE_S;
    }

    /** A lower bound on the time from the end of the label's track to the destination. */
    private double leastRemainingS(Label label) {
        Track track = label.track;
        int next = label.waypointsPassed;
        if (next == waypoints.size()) {
            return track.toEdgeEndS();
        }
        if (track.kind() == Track.Kind.CROSSING) {
            Track onward = track.next().get(0);
            double onwardS = onward.lengthM() / onward.speedLimitMps() + onward.toEdgeEndS();
            return onwardS
                    + (onlyWaypoints ? 0 : graph.leastTimeS(onward.edge(), waypoints.get(next)))
                    + afterWaypointS[next];
        }
        return track.toEdgeEndS()
                + (onlyWaypoints
                        ? afterWaypointS[next - 1]
                        : graph.leastTimeS(track.edge(), waypoints.get(next)) + afterWaypointS[next]);
    }

    private Route routeTo(Label last) {
        List<Track> tracks = new ArrayList<>();
        for (Label label = last; label != null; label = label.previous) {
            tracks.add(label.track);
        }
        Collections.reverse(tracks);
        tracks.addAll(
                0,
                decisionPoint
                        .fixed()
                        .subList(0, Math.max(0, decisionPoint.fixed().size() - 1)));
        return new Route(tracks);
    }
}
