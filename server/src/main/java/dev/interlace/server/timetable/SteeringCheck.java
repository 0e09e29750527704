package dev.interlace.server.timetable;

import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.SteeredTrack;
import java.util.Optional;

/** The part of {@link PlanCheck} that only a vehicle with a build needs. It reads the poses as the vehicle will. */
final class SteeringCheck {
    private static final double ROUNDING = 1e-4;

    /** Between two poses the path is taken as linear, so it is only nearly what the wheels roll. */
    private static final double SLIDE_M = 0.01;

    private static final double HEADING_RAD = 0.005;

    private final Route route;
    private final Trajectory trajectory;
    private final Build build;

    SteeringCheck(Route route, Trajectory trajectory, Build build) {
        this.route = route;
        this.trajectory = trajectory;
        this.build = build;
    }

    /** What is wrong with the path itself, if anything. */
    Optional<String> pathFault() {
        if (!route.isSteered()) {
            return Optional.of("its path is not steered");
        }
        double lockPerM = build.maxCurvaturePerM();
        AxlePath.Pose before = route.steered().get(0).axle().pose(0);
        for (int track = 0; track < route.size(); track++) {
            AxlePath axle = route.steered().get(track).axle();
            if (!axle.pose(0).equals(before)) {
                return Optional.of("its path or its curvature jumps at the start of " + route.track(track));
            }
            for (int i = 1; i < axle.size(); i++) {
                AxlePath.Pose after = axle.pose(i);
                if (!(Math.abs(after.curvaturePerM()) <= lockPerM)) {
                    return Optional.of("it steers beyond its lock on " + route.track(track));
                }
                if (!rolls(before, after, route.path(track).point(i))) {
                    return Optional.of("its rear axle does not roll on " + route.track(track));
                }
                before = after;
            }
        }
        return Optional.empty();
    }

    /** Whether the axle moves the way that the body points, and the body turns as its wheels steer. */
    private boolean rolls(AxlePath.Pose before, AxlePath.Pose after, Point front) {
        double east = after.x() - before.x();
        double north = after.y() - before.y();
        double alongX = (front.x() - after.x()) / build.axleToFrontM();
        double alongY = (front.y() - after.y()) / build.axleToFrontM();
        double rolledM = east * alongX + north * alongY;
        double leftM = north * alongX - east * alongY;
        // Seen from where it ends, a clothoid starts to one side by this much.
        double bentM = -rolledM * rolledM * (2 * after.curvaturePerM() + before.curvaturePerM()) / 6;
        double steeredRad = rolledM * (before.curvaturePerM() + after.curvaturePerM()) / 2;
        return rolledM > 0
                && Math.abs(alongX * alongX + alongY * alongY - 1) <= ROUNDING
                && Math.abs(leftM - bentM) <= SLIDE_M + HEADING_RAD * rolledM
                && Math.abs(before.turnRad(after) - steeredRad) <= HEADING_RAD + rolledM * ROUNDING * 10;
    }

    /** Whether the acceleration jumps at the start of the arc, or changes too fast on it. */
    boolean jerks(int index) {
        Arc arc = trajectory.arc(index);
        double before = index == 0 ? 0 : trajectory.arc(index - 1).accelerationAt(arc.timeS());
        // The brakes of a vehicle that has come to rest hold it, however hard it braked for an order.
        boolean atRest = arc.speedMps() <= ROUNDING && Math.abs(arc.accelerationMps2()) <= ROUNDING;
        return Math.abs(arc.jerkMps3()) > build.jerkMps3() + ROUNDING
                || (!atRest && Math.abs(arc.accelerationMps2() - before) > ROUNDING);
    }

    /** Whether the arc takes a bend too fast for the lateral acceleration or for the steering rate. */
    boolean cornersTooFast(int index) {
        Arc arc = trajectory.arc(index);
        double endS = trajectory.arcEndS(index);
        double endM = arc.positionAt(endS);
        double topMps = arc.maxSpeedMps(arc.timeS(), endS);
        for (int track = route.indexAt(arc.positionM()); track <= route.indexAt(endM); track++) {
            Polyline front = route.path(track);
            double offsetM = route.startM(track);
            for (int i = front.segmentAt(arc.positionM() - offsetM);
                    i + 1 < front.size() && offsetM + front.distanceM(i) < endM;
                    i++) {
                if (isTooFast(topMps, track, i)) {
                    double fromS = Math.max(arc.timeS(), trajectory.passTimeS(offsetM + front.distanceM(i)));
                    double toS = Math.min(endS, trajectory.passTimeS(offsetM + front.distanceM(i + 1)));
                    if (toS > fromS && isTooFast(arc.maxSpeedMps(fromS, toS), track, i)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean isTooFast(double speedMps, int track, int segment) {
        SteeredTrack steered = route.steered().get(track);
        double fromPerM = steered.axle().pose(segment).curvaturePerM();
        double toPerM = steered.axle().pose(segment + 1).curvaturePerM();
        double lengthM =
                steered.front().distanceM(segment + 1) - steered.front().distanceM(segment);
        double changePerS = Math.abs(toPerM - fromPerM) * speedMps / lengthM;
        // Nearly all pieces pass even these two bounds, which are from above and need no division.
        if (speedMps * speedMps * Math.max(Math.abs(fromPerM), Math.abs(toPerM)) <= build.lateralAccelerationMps2()
                && build.wheelbaseM() * changePerS <= build.steeringRateRadps()) {
            return false;
        }
        return breaksLimit(speedMps, fromPerM, changePerS)
                || breaksLimit(speedMps, (fromPerM + toPerM) / 2, changePerS)
                || breaksLimit(speedMps, toPerM, changePerS);
    }

    private boolean breaksLimit(double speedMps, double curvaturePerM, double changePerS) {
        double swing = build.axleToFrontM() * curvaturePerM;
        double tangent = build.wheelbaseM() * curvaturePerM;
        double lateralMps2 = speedMps * speedMps / (1 + swing * swing) * Math.abs(curvaturePerM);
        double steeringRadps = build.wheelbaseM() * changePerS / (1 + tangent * tangent);
        return lateralMps2 > build.lateralAccelerationMps2() + ROUNDING
                || steeringRadps > build.steeringRateRadps() + ROUNDING;
    }
}
