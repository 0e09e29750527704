package dev.interlace.server.motion;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's motion along its route, as arcs, and the stretch of road that it blocks at each instant.
 *
 * <p>The vehicle blocks a position from when its <em>reach</em>, {@code front + gap + reactionTime * speed}, first
 * gets there until its front has passed it. Hard braking can pull the reach back, which frees nothing.
 * A trajectory may begin with the vehicle parked, and until it drives off it has no reach.
 *
 * <p>For a vehicle with a build it also carries the command that it is the {@link Smoothing} of, without which it could
 * not be changed smoothly.
 */
public final class Trajectory {
    /** The end of a trajectory whose last arc is a standstill until further notice. Finite, to keep sums defined. */
    public static final double FOR_EVER_S = 1e12;

    private static final double ROUNDING_M = 0.01;

    private final Vehicle vehicle;
    private final double gapM;
    private final Arc[] arcs;
    private final double endS;

    private final @Nullable Trajectory command;

    /** Where each arc starts, so that a search touches no arc but the one that it finds. */
    private final double[] startsM;

    /** The reach is never further ahead of the front than this. */
    private final double longestReachM;

    /** Each arc lasts until the next, and the last until {@code endS}. */
    public Trajectory(Vehicle vehicle, List<Arc> arcs, double endS) {
        this(vehicle, arcs.toArray(new Arc[0]), endS);
    }

    private Trajectory(Vehicle vehicle, Arc[] arcs, double endS) {
        checkArgument(arcs.length > 0, "a trajectory needs an arc");
        this.vehicle = vehicle;
        this.gapM = vehicle.gapM();
        this.arcs = arcs;
        this.endS = endS;
        this.command = null;
        this.startsM = new double[arcs.length];
        double topMps = arcs[arcs.length - 1].speedAt(endS);
        for (int i = 0; i < arcs.length; i++) {
            Arc arc = arcs[i];
            startsM[i] = arc.positionM();
            // Within an arc, the speed can peak only if the acceleration starts above 0 and falls.
            double gainMps = arc.jerkMps3() < 0 && arc.accelerationMps2() > 0
                    ? arc.accelerationMps2() * (arcEndS(i) - arc.timeS())
                    : 0;
            topMps = arc.speedMps() + gainMps > topMps ? arc.speedMps() + gainMps : topMps;
        }
        this.longestReachM = vehicle.reachM(topMps) + ROUNDING_M;
    }

    private Trajectory(Trajectory same, double endS, @Nullable Trajectory command) {
        this.vehicle = same.vehicle;
        this.gapM = same.gapM;
        this.arcs = same.arcs;
        this.startsM = same.startsM;
        this.longestReachM = same.longestReachM;
        this.endS = endS;
        this.command = command;
    }

    /** The same motion, which from the command's start to its end is the smoothing of that. */
    public Trajectory commandedBy(@Nullable Trajectory other) {
        return new Trajectory(this, endS, other);
    }

    /**
     * Null if the motion is no smoothing: for an ideal vehicle, or one that has only stopped since it was ordered to.
     */
    public @Nullable Trajectory command() {
        return command;
    }

    /** The command, or the motion itself if it has none. */
    public Trajectory commandOrSelf() {
        return command == null ? this : command;
    }

    /**
     * What planning goes on from at that instant. For an ideal vehicle that is the motion itself. Null while a vehicle
     * with a build brakes for an order, which it finishes.
     */
    public @Nullable Trajectory commandAt(double timeS) {
        if (vehicle.build() == null) {
            return this;
        }
        if (command != null && timeS <= command.endS && Math.max(timeS, startS()) >= command.startS()) {
            return command;
        }
        return endS == FOR_EVER_S && timeS >= lastArc().timeS()
                ? new Trajectory(vehicle, List.of(lastArc()), endS)
                : null;
    }

    /** The first instant from that one on at which another plan can take over, or else the end. */
    public double changeableFromS(double timeS) {
        if (commandAt(timeS) != null) {
            return timeS;
        }
        if (command != null && timeS < command.startS() && command.startS() <= command.endS) {
            return command.startS();
        }
        return Math.max(timeS, endS == FOR_EVER_S ? lastArc().timeS() : endS);
    }

    /** The state of {@link #commandAt}, or else the vehicle's own. */
    public State commandStateAt(double timeS) {
        return Objects.requireNonNullElse(commandAt(timeS), this).stateAt(timeS);
    }

    /** The motion of the arcs, ended where the front reaches {@code endM}. The last arc must get there. */
    public static Trajectory until(Vehicle vehicle, List<Arc> arcs, double endM) {
        int last = arcs.size() - 1;
        while (last > 0 && arcs.get(last).positionM() >= endM) {
            last--;
        }
        Arc arc = arcs.get(last);
        double durationS = last + 1 < arcs.size() ? arcs.get(last + 1).timeS() - arc.timeS() : Double.MAX_VALUE;
        return new Trajectory(vehicle, arcs.subList(0, last + 1), passTimeS(arc, endM, durationS));
    }

    public Vehicle vehicle() {
        return vehicle;
    }

    public List<Arc> arcs() {
        return List.of(arcs);
    }

    public int size() {
        return arcs.length;
    }

    public Arc arc(int index) {
        return arcs[index];
    }

    public Arc lastArc() {
        return arcs[arcs.length - 1];
    }

    public double startM() {
        return arcs[0].positionM();
    }

    public boolean startsParked() {
        return arcs[0].isStandstill();
    }

    public double arcEndS(int index) {
        return index + 1 < arcs.length ? arcs[index + 1].timeS() : endS;
    }

    public double startS() {
        return arcs[0].timeS();
    }

    public double endS() {
        return endS;
    }

    /** The index of the arc at that instant; outside the trajectory, the nearest arc's. */
    public int indexAt(double timeS) {
        int low = 0;
        int high = arcs.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (arcs[middle].timeS() <= timeS) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The state at that instant, or at the nearer end if the instant is outside the trajectory. */
    public State stateAt(double timeS) {
        double clampedS = Math.max(startS(), Math.min(timeS, endS));
        return arcs[indexAt(clampedS)].stateAt(clampedS);
    }

    /** The last instant at which the front is not yet beyond the position, kept within the trajectory's time. */
    public double passTimeS(double positionM) {
        int index = lastStartingBy(positionM);
        return passTimeS(arcs[index], positionM, arcEndS(index) - arcs[index].timeS());
    }

    private int lastStartingBy(double positionM) {
        int low = 0;
        int high = arcs.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (startsM[middle] <= positionM) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private static double passTimeS(Arc arc, double positionM, double durationS) {
        double behindM = arc.positionM() - positionM;
        if (behindM == 0 && arc.isStandstill()) {
            return arc.timeS() + durationS;
        }
        return arc.timeS()
                + Cubics.firstRise(behindM, arc.speedMps(), arc.accelerationMps2(), arc.jerkMps3(), durationS);
    }

    /**
     * The first instant at which the reach gets to the position, kept within the trajectory's time; infinite if the
     * vehicle stops short for good.
     */
    public double reachTimeS(double positionM) {
        int low = lastStartingBy(positionM - longestReachM);
        while (low < arcs.length && !reaches(low, positionM)) {
            low++;
        }
        if (low == arcs.length) {
            return endS == FOR_EVER_S ? Double.POSITIVE_INFINITY : endS;
        }
        Arc arc = arcs[low];
        double reactionS = vehicle.reactionTimeS();
        return arc.timeS()
                + Cubics.firstRise(
                        reachAt(arc, arc.timeS()) - positionM,
                        arc.speedMps() + reactionS * arc.accelerationMps2(),
                        arc.accelerationMps2() + reactionS * arc.jerkMps3(),
                        arc.jerkMps3(),
                        arcEndS(low) - arc.timeS());
    }

    private boolean reaches(int index, double positionM) {
        Arc arc = arcs[index];
        double reactionS = vehicle.reactionTimeS();
        double peakS = Cubics.argMax(
                arc.speedMps() + reactionS * arc.accelerationMps2(),
                arc.accelerationMps2() + reactionS * arc.jerkMps3(),
                arc.jerkMps3(),
                arcEndS(index) - arc.timeS());
        return reachAt(arc, arc.timeS() + peakS) >= positionM;
    }

    double reachAt(Arc arc, double timeS) {
        if (arc.timeS() == arcs[0].timeS() && arc.isStandstill()) {
            return arc.positionM();
        }
        return arc.positionAt(timeS) + gapM + vehicle.reactionTimeS() * arc.speedAt(timeS);
    }

    /** The instant until which the two have the very same arcs. */
    public double firstDifferenceS(Trajectory other) {
        return Math.min(firstDifferenceS(Arrays.asList(other.arcs)), Math.min(endS, other.endS));
    }

    /** The same for arcs of which the last goes on for ever, as this one's is taken to. */
    public double firstDifferenceS(List<Arc> others) {
        int same = 0;
        while (same < Math.min(arcs.length, others.size()) && arcs[same].equals(others.get(same))) {
            same++;
        }
        return Math.min(
                same < arcs.length ? arcs[same].timeS() : Double.POSITIVE_INFINITY,
                same < others.size() ? others.get(same).timeS() : Double.POSITIVE_INFINITY);
    }

    /** This motion, which ends at that instant at the latest. */
    public Trajectory until(double timeS) {
        return new Trajectory(this, Math.min(endS, timeS), command);
    }

    /** The arcs that start before that instant, in a new list. */
    public List<Arc> arcsBefore(double timeS) {
        int last = indexAt(timeS);
        return new ArrayList<>(Arrays.asList(arcs).subList(0, arcs[last].timeS() < timeS ? last + 1 : last));
    }

    /** This motion, except that from the first of the given arcs until {@code rejoinS} it follows those. */
    public Trajectory replacing(List<Arc> middle, double rejoinS) {
        List<Arc> joined = arcsBefore(middle.get(0).timeS());
        joined.addAll(middle);
        if (rejoinS < endS) {
            int rejoined = indexAt(rejoinS);
            joined.add(arcs[rejoined].restartedAt(rejoinS));
            joined.addAll(Arrays.asList(arcs).subList(rejoined + 1, arcs.length));
        }
        return new Trajectory(vehicle, joined, endS);
    }

    /** Half the integral of acceleration squared: the paper's measure of energy. */
    public double energy() {
        double sum = 0;
        for (int i = 0; i < arcs.length; i++) {
            sum += arcs[i].energyUntil(arcEndS(i));
        }
        return sum;
    }
}
