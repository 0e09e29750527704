package dev.interlace.server.steering;

import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.Point;
import java.util.ArrayList;
import java.util.List;

/**
 * Picks poses from a spline, so few that a plan stays small and so many that it may be taken as linear between them.
 */
final class SplineSampler {
    private static final double POSITION_ERROR_M = 0.004;
    private static final double CURVATURE_ERROR_PER_M = 0.0005;

    /** An error of curvature adds up along a piece, so this bounds its product with the piece's length. */
    private static final double TURN_ERROR_RAD = 0.008;

    /** An error of heading shows in the steering angle in proportion to the wheelbase, so this bounds their product. */
    private static final double HEADING_ERROR_M = 0.0012;

    /** A knot this near an end, in the spline's parameter, would give a needlessly short piece. */
    private static final double NEAR_END = 0.05;

    private static final int MAX_PARTS = 16;

    private record Sample(double parameter, AxlePath.Pose pose, Point front) {}

    private final Spline spline;
    private final ChassisClass chassis;
    private final List<AxlePath.Pose> poses = new ArrayList<>();

    private SplineSampler(Spline spline, ChassisClass chassis) {
        this.spline = spline;
        this.chassis = chassis;
    }

    /** The poses between two parameters, both included. */
    static List<AxlePath.Pose> poses(Spline spline, ChassisClass chassis, double from, double to) {
        SplineSampler sampler = new SplineSampler(spline, chassis);
        List<Sample> knots = new ArrayList<>(List.of(sampler.sample(from)));
        for (double knot = Math.ceil(from + NEAR_END); knot < to - NEAR_END; knot++) {
            knots.add(sampler.sample(knot));
        }
        if (to > from) {
            knots.add(sampler.sample(to));
        }
        sampler.poses.add(knots.get(0).pose());
        sampler.addAfterFirst(knots);
        return sampler.poses;
    }

    private Sample sample(double parameter) {
        AxlePath.Pose pose = spline.poseAt(parameter);
        return new Sample(parameter, pose, pose.point(chassis.axleToFrontM(), 0));
    }

    private void addAfterFirst(List<Sample> knots) {
        Sample first = knots.get(0);
        Sample last = knots.get(knots.size() - 1);
        if (knots.size() == 2) {
            subdivide(first, last);
        } else if (knots.size() > 2 && isLinear(knots)) {
            poses.add(last.pose());
        } else if (knots.size() > 2) {
            addAfterFirst(knots.subList(0, knots.size() / 2 + 1));
            addAfterFirst(knots.subList(knots.size() / 2, knots.size()));
        }
    }

    private boolean isLinear(List<Sample> knots) {
        for (int i = 1; i + 1 < knots.size(); i++) {
            if (error(knots.get(0), knots.get(i), knots.get(knots.size() - 1)) > 1) {
                return false;
            }
        }
        return true;
    }

    /** Between two knots, errors fall with the square of the number of parts. */
    private void subdivide(Sample first, Sample last) {
        double span = last.parameter() - first.parameter();
        double error = error(first, sample(first.parameter() + span / 2), last);
        int parts = (int) Math.min(MAX_PARTS, Math.ceil(Math.sqrt(error)));
        for (int i = 1; i < parts; i++) {
            poses.add(spline.poseAt(first.parameter() + span * i / parts));
        }
        poses.add(last.pose());
    }

    /** How far the middle one is from the line between the others, as a multiple of what is allowed. */
    private double error(Sample first, Sample middle, Sample last) {
        double beforeM = first.front().distanceM(middle.front());
        double fraction = beforeM / (beforeM + middle.front().distanceM(last.front()));
        AxlePath.Pose linear = first.pose().towards(last.pose(), fraction);
        double positionM = first.front().towards(last.front(), fraction).distanceM(middle.front());
        double headingM = Math.abs(linear.turnRad(middle.pose())) * chassis.wheelbaseM();
        double curvaturePerM = Math.abs(linear.curvaturePerM() - middle.pose().curvaturePerM());
        double turnRad = curvaturePerM * first.front().distanceM(last.front());
        return Math.max(
                Math.max(positionM / POSITION_ERROR_M, headingM / HEADING_ERROR_M),
                Math.max(curvaturePerM / CURVATURE_ERROR_PER_M, turnRad / TURN_ERROR_RAD));
    }
}
