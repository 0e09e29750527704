package dev.interlace.server.motion;

import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.SpeedZone;
import dev.interlace.server.network.SteeredTrack;
import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.List;

/** How fast a build can take a path, within its lateral acceleration and its steering rate. */
public final class Cornering {
    /** The rest of the steering rate is left to the vehicle's controller, for corrections. */
    private static final double STEERING_RATE_SHARE = 0.85;

    /** Every zone adds arcs to every trajectory, so neighbours are joined where that costs no more than this. */
    private static final double MAX_LOSS_IN_A_ZONE_S = 0.04;

    private Cornering() {}

    /** The track as the build steers it along that path. */
    public static SteeredTrack steer(Track track, AxlePath axle, Build build) {
        Polyline front = axle.traceOf(build.axleToFrontM());
        List<SpeedZone> bends = new ArrayList<>();
        SpeedZone open = null;
        double leastS = 0;
        for (int i = 0; i + 1 < axle.size(); i++) {
            double startM = front.distanceM(i);
            double endM = front.distanceM(i + 1);
            double limitMps = limitMps(
                    build, axle.pose(i).curvaturePerM(), axle.pose(i + 1).curvaturePerM(), endM - startM);
            if (limitMps >= track.laneLimitMps()) {
                open = null;
                continue;
            }
            leastS += (endM - startM) / limitMps;
            if (open != null
                    && (endM - open.startM()) / Math.min(open.limitMps(), limitMps) <= leastS + MAX_LOSS_IN_A_ZONE_S) {
                open = new SpeedZone(open.startM(), endM, Math.min(open.limitMps(), limitMps));
                bends.set(bends.size() - 1, open);
            } else {
                open = new SpeedZone(startM, endM, limitMps);
                bends.add(open);
                leastS = (endM - startM) / limitMps;
            }
        }
        return new SteeredTrack(axle, front, List.copyOf(bends));
    }

    /** About how fast the build can take a track, from the map alone. It is for choosing routes. */
    public static double estimateMps(Track track, Build build) {
        double radiusM = switch (track.kind()) {
            case LANE -> Double.POSITIVE_INFINITY;
            case CROSSING -> (track.lengthM() + build.axleToFrontM()) / track.turnRad();
            // Two arcs, which begin before the track and end after it.
            case LANE_CHANGE -> Math.pow(track.lengthM() + 2 * build.axleToFrontM(), 2) / (4 * track.widthM());
        };
        return Math.min(track.laneLimitMps(), Math.sqrt(build.lateralAccelerationMps2() * radiusM));
    }

    /** For the front bumper, over a length in which the rear axle's curvature changes steadily. */
    private static double limitMps(Build build, double fromPerM, double toPerM, double lengthM) {
        double gentlestPerM = fromPerM * toPerM <= 0 ? 0 : Math.min(Math.abs(fromPerM), Math.abs(toPerM));
        double sharpestPerM = Math.max(Math.abs(fromPerM), Math.abs(toPerM));

        // The bumper runs sqrt(1 + (b k)^2) times as fast as the axle, so its limit is lowest at a curvature of 1 / b.
        double aheadM = build.axleToFrontM();
        double worstPerM = Math.max(gentlestPerM, Math.min(sharpestPerM, 1 / aheadM));
        double lateralMps = Math.sqrt(build.lateralAccelerationMps2() * (1 / worstPerM + aheadM * aheadM * worstPerM));

        double tangent = build.wheelbaseM() * gentlestPerM;
        double steeringRadPerM = build.wheelbaseM() / (1 + tangent * tangent) * Math.abs(toPerM - fromPerM) / lengthM;
        return Math.min(lateralMps, STEERING_RATE_SHARE * build.steeringRateRadps() / steeringRadPerM);
    }
}
