package dev.interlace.server.motion;

import dev.interlace.server.network.Route;
import dev.interlace.server.network.SpeedZone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The speed limits along a route, as zones without gaps. Past the route's end the last limit goes on. */
final class SpeedZones {
    /** So that every run ends in a cruise. */
    private static final double RUN_OUT_M = 1e6;

    private SpeedZones() {}

    /** What the vehicle's command must keep to; see {@link Smoothing}. */
    static List<SpeedZone> of(Vehicle vehicle, Route route) {
        List<SpeedZone> zones = new ArrayList<>();
        for (int i = 0; i < route.size(); i++) {
            extend(zones, route.endM(i), Math.min(vehicle.maxSpeedMps(), route.speedLimitMps(i)));
        }
        double endM = route.lengthM() + RUN_OUT_M;
        extend(zones, endM, zones.get(zones.size() - 1).limitMps());
        if (!route.isSteered()) {
            return zones;
        }
        zones.replaceAll(zone -> forCommand(zone, 0, vehicle));
        for (int i = 0; i < route.size(); i++) {
            double offsetM = route.startM(i);
            for (SpeedZone bend : route.steered().get(i).bends()) {
                SpeedZone placed = new SpeedZone(offsetM + bend.startM(), offsetM + bend.endM(), bend.limitMps());
                zones.add(forCommand(placed, bestCutMps(bend, route.speedLimitMps(i), vehicle), vehicle));
            }
        }
        return lowest(zones, endM);
    }

    static List<SpeedZone> including(List<SpeedZone> zones, SpeedZone other) {
        List<SpeedZone> all = new ArrayList<>(zones);
        all.add(other);
        return lowest(all, zones.get(zones.size() - 1).endM());
    }

    /** Lets the zones go on to a position with that limit, unless they are there already. */
    private static void extend(List<SpeedZone> zones, double endM, double limitMps) {
        SpeedZone last = zones.isEmpty() ? null : zones.get(zones.size() - 1);
        double startM = last == null ? 0 : last.endM();
        if (endM <= startM) {
            return;
        }
        if (last != null && last.limitMps() == limitMps) {
            zones.set(zones.size() - 1, new SpeedZone(last.startM(), endM, limitMps));
        } else {
            zones.add(new SpeedZone(startM, endM, limitMps));
        }
    }

    /**
     * A zone for the command that makes its mean keep to the given one. With no cut in speed it is longer at each end
     * by half a window: whenever the mean is inside the given zone, the whole window is then inside the longer one. A
     * cut leaves room for a part of the window to hold full braking or acceleration, so less is added.
     */
    private static SpeedZone forCommand(SpeedZone zone, double cutMps, Vehicle vehicle) {
        double windowS = vehicle.smoothingS();
        double limitMps = zone.limitMps() - cutMps;
        // A rate of b for a time r at one end of the window raises the mean speed by b r^2 / (2 window).
        double brakingS = Math.sqrt(2 * windowS * cutMps / vehicle.decelerationMps2());
        double acceleratingS = Math.sqrt(2 * windowS * cutMps / vehicle.accelerationMps2());
        return new SpeedZone(
                zone.startM() - limitMps * (windowS / 2 - brakingS),
                zone.endM() + limitMps * (windowS / 2 - acceleratingS),
                limitMps);
    }

    /** The cut that loses the least time in a bend between two stretches at the road's limit. */
    private static double bestCutMps(SpeedZone bend, double roadMps, Vehicle vehicle) {
        double up = vehicle.accelerationMps2();
        double down = vehicle.decelerationMps2();
        double windowS = vehicle.smoothingS();
        double durationS = (bend.endM() - bend.startM()) / bend.limitMps();
        double slowness = Math.max(0, 1 - bend.limitMps() / Math.min(roadMps, vehicle.maxSpeedMps()));
        // The shorter zone gains in proportion to the root of the cut, and the lower speed loses in proportion to it.
        double gain = slowness * (Math.sqrt(2 * windowS / up) + Math.sqrt(2 * windowS / down));
        double loss = (durationS + windowS / 2) / bend.limitMps() + slowness * (1 / up + 1 / down);
        // With more, one window could hold too much of the braking and of the acceleration together.
        double longestS = Math.min(durationS, windowS / 2);
        double mostMps = Math.min(bend.limitMps() / 2, Math.min(up, down) * longestS * longestS / (2 * windowS));
        return Math.min(mostMps, gain * gain / (4 * loss * loss));
    }

    /** The lowest of zones that overlap, from position 0 on. */
    private static List<SpeedZone> lowest(List<SpeedZone> zones, double endM) {
        SpeedZone[] wide = zones.toArray(SpeedZone[]::new);
        Arrays.sort(wide, Comparator.comparingDouble(SpeedZone::startM));
        PriorityQueue<SpeedZone> inForce = new PriorityQueue<>(Comparator.comparingDouble(SpeedZone::limitMps));
        List<SpeedZone> lowest = new ArrayList<>(wide.length);
        int next = 0;
        for (double atM = 0; atM < endM; ) {
            while (next < wide.length && wide[next].startM() <= atM) {
                inForce.add(wide[next++]);
            }
            while (inForce.element().endM() <= atM) {
                inForce.remove();
            }
            SpeedZone binding = inForce.element();
            atM = next < wide.length ? Math.min(binding.endM(), wide[next].startM()) : binding.endM();
            extend(lowest, atM, binding.limitMps());
        }
        return lowest;
    }
}
