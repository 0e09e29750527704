package dev.interlace.server.motion;

import dev.interlace.server.network.Route;
import dev.interlace.server.network.SpeedZone;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;

/**
 * The fastest that a vehicle can drive each position of a route on empty roads, braking in time for every limit. A
 * limit applies while the front bumper is on its track. For a vehicle with a build, the profile is that of its
 * command; see {@link Smoothing}.
 */
public final class SpeedProfile {
    private static final int BISECTIONS = 12;
    private static final double NEGLIGIBLE = 1e-9;

    private final Vehicle vehicle;
    private final Route route;

    /** The profile as one drive from position 0 at time 0, in arcs of full acceleration, cruise and full braking. */
    private final List<Arc> arcs = new ArrayList<>();

    public SpeedProfile(Vehicle vehicle, Route route) {
        this(vehicle, route, SpeedZones.of(vehicle, route));
    }

    /** With a further limit on one stretch. */
    public SpeedProfile(Vehicle vehicle, Route route, SpeedZone slow) {
        this(vehicle, route, SpeedZones.including(SpeedZones.of(vehicle, route), slow));
    }

    private SpeedProfile(Vehicle vehicle, Route route, List<SpeedZone> zones) {
        this.vehicle = vehicle;
        this.route = route;
        double[] boundaryMps = boundarySpeedsMps(zones);
        double timeS = 0;
        for (int i = 0; i < zones.size(); i++) {
            timeS = drive(zones.get(i), timeS, boundaryMps[i], boundaryMps[i + 1]);
        }
    }

    private double[] boundarySpeedsMps(List<SpeedZone> zones) {
        int count = zones.size();
        double[] speeds = new double[count + 1];
        speeds[0] = zones.get(0).limitMps();
        for (int i = 0; i < count; i++) {
            double limit = Math.min(
                    zones.get(i).limitMps(),
                    zones.get(Math.min(i + 1, count - 1)).limitMps());
            speeds[i + 1] = Math.min(limit, speedAfter(speeds[i], vehicle.accelerationMps2(), zones.get(i)));
        }
        for (int i = count - 1; i >= 0; i--) {
            speeds[i] = Math.min(speeds[i], speedAfter(speeds[i + 1], vehicle.decelerationMps2(), zones.get(i)));
        }
        return speeds;
    }

    private static double speedAfter(double speedMps, double accelerationMps2, SpeedZone zone) {
        return Math.sqrt(speedMps * speedMps + 2 * accelerationMps2 * (zone.endM() - zone.startM()));
    }

    /** Adds the arcs through one zone and returns the time at its end. */
    private double drive(SpeedZone zone, double startS, double entryMps, double exitMps) {
        double up = vehicle.accelerationMps2();
        double down = vehicle.decelerationMps2();
        double lengthM = zone.endM() - zone.startM();
        double peakSquared =
                (2 * up * down * lengthM + down * entryMps * entryMps + up * exitMps * exitMps) / (up + down);
        double topMps = Math.max(Math.min(zone.limitMps(), Math.sqrt(peakSquared)), Math.max(entryMps, exitMps));
        double cruiseFromM = zone.startM() + vehicle.runUpM(topMps) - vehicle.runUpM(entryMps);
        double cruiseToM = zone.endM() - vehicle.brakingDistanceM(topMps) + vehicle.brakingDistanceM(exitMps);
        double timeS = add(new Arc(startS, zone.startM(), entryMps, up, 0), (topMps - entryMps) / up);
        timeS = add(new Arc(timeS, cruiseFromM, topMps, 0, 0), (cruiseToM - cruiseFromM) / topMps);
        return add(new Arc(timeS, cruiseToM, topMps, -down, 0), (topMps - exitMps) / down);
    }

    private double add(Arc arc, double durationS) {
        if (durationS < NEGLIGIBLE) {
            return arc.timeS();
        }
        if (arcs.isEmpty() || arcs.get(arcs.size() - 1).accelerationMps2() != arc.accelerationMps2()) {
            arcs.add(arc);
        }
        return arc.timeS() + durationS;
    }

    private int indexAt(double positionM) {
        int low = 0;
        int high = arcs.size() - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (arcs.get(middle).positionM() <= positionM) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** The profile's speed at a position on the route. */
    public double speedMps(double positionM) {
        return speedOn(arcs.get(indexAt(positionM)), positionM);
    }

    private static double speedOn(Arc arc, double positionM) {
        double gained = 2 * arc.accelerationMps2() * (positionM - arc.positionM());
        return Math.sqrt(Math.max(0, arc.speedMps() * arc.speedMps() + gained));
    }

    public double topSpeedMps() {
        double topMps = 0;
        for (Arc arc : arcs) {
            topMps = Math.max(topMps, arc.speedMps());
        }
        return topMps;
    }

    /** The lowest speed of the profile between two positions. */
    private double lowestMps(double fromM, double toM) {
        double lowestMps = Math.min(speedMps(fromM), speedMps(toM));
        for (int i = indexAt(fromM) + 1; i < arcs.size() && arcs.get(i).positionM() < toM; i++) {
            lowestMps = Math.min(lowestMps, arcs.get(i).speedMps());
        }
        return lowestMps;
    }

    /** Whether an arc of constant acceleration keeps to the profile until that instant. */
    public boolean admits(Arc arc, double endS) {
        double endM = arc.positionAt(endS);
        for (int i = indexAt(arc.positionM()) + 1;
                i < arcs.size() && arcs.get(i).positionM() < endM;
                i++) {
            if (speedOn(arc, arcs.get(i).positionM()) > arcs.get(i).speedMps() + NEGLIGIBLE) {
                return false;
            }
        }
        return arc.speedAt(endS) <= speedMps(endM) + NEGLIGIBLE;
    }

    /** The command for a vehicle that enters the road at a position at time 0, as near to a speed as it may. */
    public State entry(double positionM, double wantedMps) {
        double lagS = vehicle.smoothingS() / 2;
        DoublePredicate isSlowEnough =
                speed -> speed <= lowestMps(Math.max(0, positionM - speed * lagS), positionM + speed * lagS);
        double speedMps = Math.min(wantedMps, speedMps(positionM));
        if (!isSlowEnough.test(speedMps)) {
            double stepMps = speedMps;
            speedMps = 0;
            for (int i = 0; i < BISECTIONS; i++) {
                stepMps /= 2;
                speedMps += isSlowEnough.test(speedMps + stepMps) ? stepMps : 0;
            }
        }
        return new State(0, positionM + speedMps * lagS, speedMps);
    }

    /**
     * The earliest that the vehicle really drives to the end of the route, if its command was steady until that state.
     */
    public Trajectory driveFrom(State start) {
        return vehicle.build() == null
                ? trajectoryFrom(start)
                : Smoothing.follow(vehicle, List.of(), runFrom(start), start.timeS(), route.lengthM());
    }

    /** The earliest command from a state, to the end of the route. */
    public Trajectory trajectoryFrom(State start) {
        return Trajectory.until(vehicle, runFrom(start), route.lengthM());
    }

    /**
     * Full acceleration from a state until the profile is met, then the profile. The last arc goes on for ever. The
     * state must not be faster than the profile, and may lie before the start of the route.
     */
    public List<Arc> runFrom(State start) {
        double up = vehicle.accelerationMps2();
        // Every point of the acceleration satisfies speed^2 = 2 * up * (position - standM).
        double standM = start.positionM() - vehicle.runUpM(start.speedMps());
        int met = indexAt(start.positionM());
        while (met + 1 < arcs.size()
                && standM + vehicle.runUpM(arcs.get(met + 1).speedMps())
                        > arcs.get(met + 1).positionM() - NEGLIGIBLE) {
            met++;
        }
        Arc arc = arcs.get(met);
        double joinM = arc.accelerationMps2() == up
                ? start.positionM()
                : (arc.speedMps() * arc.speedMps() / 2 - arc.accelerationMps2() * arc.positionM() + up * standM)
                        / (up - arc.accelerationMps2());
        joinM = Math.max(joinM, start.positionM());
        double joinMps = speedOn(arc, joinM);
        double joinS = start.timeS() + Math.max(0, joinMps - start.speedMps()) / up;
        List<Arc> run = new ArrayList<>(arcs.size() - met + 1);
        if (joinS > start.timeS()) {
            run.add(Arc.from(start, up));
        }
        run.add(new Arc(joinS, joinM, joinMps, arc.accelerationMps2(), 0));
        double shiftS = joinS - arc.timeS() - 2 * (joinM - arc.positionM()) / (joinMps + arc.speedMps());
        for (Arc next : arcs.subList(met + 1, arcs.size())) {
            run.add(new Arc(next.timeS() + shiftS, next.positionM(), next.speedMps(), next.accelerationMps2(), 0));
        }
        return run;
    }
}
