package dev.interlace.server.motion;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A vehicle's motion along its route, as arcs, and the stretch of road that it blocks at each instant.
 *
 * <p>The vehicle blocks a position from when its <em>reach</em>, {@code front + gap + reactionTime * speed}, first
 * gets there until its front has passed it. Hard braking can pull the reach back, which frees nothing.
 * A trajectory may begin with the vehicle parked, and until it drives off it has no reach.
 */
public final class Trajectory {
    /** The end of a trajectory whose last arc is a standstill until further notice. Finite, to keep sums defined. */
    public static final double FOR_EVER_S = 1e12;

    private final Vehicle vehicle;
    private final double gapM;
    private final Arc[] arcs;
    private final double endS;

    /** For each arc, the furthest that the reach has been by its end. */
    private final double[] reachedM;

    /** Each arc lasts until the next, and the last until {@code endS}. */
    public Trajectory(Vehicle vehicle, List<Arc> arcs, double endS) {
        checkArgument(!arcs.isEmpty(), "a trajectory needs an arc");
        this.vehicle = vehicle;
        this.gapM = vehicle.gapM();
        this.arcs = arcs.toArray(new Arc[0]);
        this.endS = endS;
        this.reachedM = new double[this.arcs.length];
        double reactionS = vehicle.reactionTimeS();
        double furthestM = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < reachedM.length; i++) {
            Arc arc = this.arcs[i];
            double peakS = Cubics.argMax(
                    arc.speedMps() + reactionS * arc.accelerationMps2(),
                    arc.accelerationMps2() + reactionS * arc.jerkMps3(),
                    arc.jerkMps3(),
                    arcEndS(i) - arc.timeS());
            furthestM = Math.max(furthestM, reachAt(arc, arc.timeS() + peakS));
            reachedM[i] = furthestM;
        }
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
        int low = 0;
        int high = arcs.length - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (arcs[middle].positionM() <= positionM) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return passTimeS(arcs[low], positionM, arcEndS(low) - arcs[low].timeS());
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
        int low = 0;
        int high = arcs.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (reachedM[middle] < positionM) {
                low = middle + 1;
            } else {
                high = middle;
            }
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

    double reachAt(Arc arc, double timeS) {
        if (arc.timeS() == arcs[0].timeS() && arc.isStandstill()) {
            return arc.positionM();
        }
        return arc.positionAt(timeS) + gapM + vehicle.reactionTimeS() * arc.speedAt(timeS);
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
