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
            double limitMps = Math.min(vehicle.maxSpeedMps(), route.speedLimitMps(i));
            for (SpeedZone bend : route.isSteered() ? route.steered().get(i).bends() : List.<SpeedZone>of()) {
                extend(zones, route.startM(i) + bend.startM(), limitMps);
                extend(zones, route.startM(i) + bend.endM(), Math.min(limitMps, bend.limitMps()));
            }
            extend(zones, route.endM(i), limitMps);
        }
        extend(zones, route.lengthM() + RUN_OUT_M, zones.get(zones.size() - 1).limitMps());
        return route.isSteered() ? widened(zones, vehicle.smoothingS()) : zones;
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
     * Each zone longer at both ends by half a window at its limit. Whenever the mean of a window is inside a zone, the
     * whole window is then inside the longer one, so the mean speed keeps to the limit.
     */
    private static List<SpeedZone> widened(List<SpeedZone> zones, double windowS) {
        SpeedZone[] wide = new SpeedZone[zones.size()];
        for (int i = 0; i < wide.length; i++) {
            SpeedZone zone = zones.get(i);
            double marginM = zone.limitMps() * windowS / 2;
            wide[i] = new SpeedZone(zone.startM() - marginM, zone.endM() + marginM, zone.limitMps());
        }
        Arrays.sort(wide, Comparator.comparingDouble(SpeedZone::startM));
        PriorityQueue<SpeedZone> inForce = new PriorityQueue<>(Comparator.comparingDouble(SpeedZone::limitMps));
        List<SpeedZone> lowest = new ArrayList<>(wide.length);
        int next = 0;
        for (double atM = 0; atM < zones.get(zones.size() - 1).endM(); ) {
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
