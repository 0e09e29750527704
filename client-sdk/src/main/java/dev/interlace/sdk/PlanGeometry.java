package dev.interlace.sdk;

import static dev.interlace.sdk.MalformedException.check;

import com.google.common.primitives.Doubles;
import dev.interlace.v1.PathSection;
import dev.interlace.v1.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The geometry of a plan: its path, the lanes under it, and how one vehicle's body lies on it. Immutable. */
final class PlanGeometry {
    record Point(double xM, double yM) {
        Point behind(double headingRad, double distanceM) {
            return new Point(xM - distanceM * Math.cos(headingRad), yM - distanceM * Math.sin(headingRad));
        }

        double distanceM(Point other) {
            double dx = other.xM - xM;
            double dy = other.yM - yM;
            return Math.sqrt(dx * dx + dy * dy);
        }
    }

    /** A place on the path, and a point's distance from it, which is negative on the right. */
    record Projection(double positionM, double leftM) {}

    private static final double ROUNDING_M = 1e-6;
    private static final double RUN_OUT_M = 30;

    private final double[] xM;
    private final double[] yM;
    private final double[] distancesM;
    private final List<PathSection> sections;
    private final double[] sectionStartsM;
    private final double vehicleLengthM;
    private final OptionalDouble exactEntryM;
    private final List<Double> stopPositionsM;
    private final @Nullable Steering steering;

    PlanGeometry(dev.interlace.v1.Plan message, Vehicle vehicle) throws MalformedException {
        Polyline path = message.getPath();
        List<PathSection> sections = message.getSectionsList();
        this.xM = Doubles.toArray(path.getXMList());
        this.yM = Doubles.toArray(path.getYMList());
        check(xM.length >= 2 && xM.length == yM.length, "its path needs at least two whole points");
        this.distancesM = new double[xM.length];
        for (int i = 1; i < xM.length; i++) {
            double dx = xM[i] - xM[i - 1];
            double dy = yM[i] - yM[i - 1];
            check(dx != 0 || dy != 0, "its path repeats a point");
            distancesM[i] = distancesM[i - 1] + Math.sqrt(dx * dx + dy * dy);
        }
        check(Double.isFinite(lengthM()), "its path has a coordinate that is not finite");
        this.sections = sections.isEmpty() ? List.of(PathSection.getDefaultInstance()) : sections;
        this.sectionStartsM =
                this.sections.stream().mapToDouble(PathSection::getStartM).toArray();
        this.vehicleLengthM = vehicle.lengthM();
        check(message.getEntryM() >= 0 && message.getEntryM() <= lengthM(), "it enters the road off its path");
        this.exactEntryM = message.hasEntryM() ? OptionalDouble.of(message.getEntryM()) : OptionalDouble.empty();
        this.stopPositionsM = message.getStopPositionsMList();
        Build build = vehicle.steeredBuild().orElse(null);
        this.steering = build == null ? null : new Steering(message, build, distancesM);
    }

    OptionalDouble exactEntryM() {
        return exactEntryM;
    }

    List<PlannedStop> stopsOf(Motion motion) {
        return stopPositionsM.stream()
                .distinct()
                .flatMap(positionM -> PlannedStop.at(positionM, motion.arcs()).stream())
                .toList();
    }

    boolean hasSteering() {
        return steering != null;
    }

    Steering steering() {
        if (steering == null) {
            throw new IllegalStateException("the plan has no steering, because the vehicle has no steeredBuild");
        }
        return steering;
    }

    boolean hasSamePathAs(PlanGeometry other) {
        return Arrays.equals(xM, other.xM) && Arrays.equals(yM, other.yM);
    }

    double lengthM() {
        return distancesM[distancesM.length - 1];
    }

    /** Beyond either end, the segment there is continued. */
    Point pointAt(double positionM) {
        return pointOnLine(BinarySearch.intervalAt(distancesM, positionM), positionM);
    }

    private Point pointOnLine(int i, double positionM) {
        double spanM = distancesM[i + 1] - distancesM[i];
        double share = spanM > 0 ? (positionM - distancesM[i]) / spanM : 0;
        return new Point(xM[i] + share * (xM[i + 1] - xM[i]), yM[i] + share * (yM[i + 1] - yM[i]));
    }

    /**
     * The nearest place of each pass that the path makes within a range of a point, in order. If there is none, the
     * nearest place of all. The path goes straight on past its end, as a vehicle does that has arrived.
     */
    List<Projection> passesOf(Point point, double rangeM) {
        double endM = lengthM() + RUN_OUT_M;
        double withinM =
                Math.max(rangeM, Math.abs(nearest(point, endM / 2, endM / 2).leftM()));
        List<Projection> passes = new ArrayList<>();
        boolean wasNear = false;
        for (int i = 0; i + 1 < xM.length; i++) {
            Projection foot = nearestOn(i, point, distancesM[i], i + 2 < xM.length ? distancesM[i + 1] : endM);
            boolean isNear = Math.abs(foot.leftM) <= withinM + ROUNDING_M;
            if (isNear && !wasNear) {
                passes.add(foot);
            } else if (isNear && Math.abs(foot.leftM) < Math.abs(passes.get(passes.size() - 1).leftM)) {
                passes.set(passes.size() - 1, foot);
            }
            wasNear = isNear && pointOnLine(i, distancesM[i + 1]).distanceM(point) <= withinM + ROUNDING_M;
        }
        return passes;
    }

    /** The nearest place to a point within a range of a position. Beyond either end, the segment there is continued. */
    Projection nearest(Point point, double aroundM, double rangeM) {
        int first = BinarySearch.intervalAt(distancesM, aroundM - rangeM);
        int last = BinarySearch.intervalAt(distancesM, aroundM + rangeM);
        Projection best = new Projection(aroundM, Double.POSITIVE_INFINITY);
        for (int i = first; i <= last; i++) {
            double fromM = i == first ? aroundM - rangeM : distancesM[i];
            double toM = i == last ? aroundM + rangeM : distancesM[i + 1];
            Projection foot = nearestOn(i, point, fromM, toM);
            if (Math.abs(foot.leftM) < Math.abs(best.leftM)) {
                best = foot;
            }
        }
        return best;
    }

    private Projection nearestOn(int i, Point point, double fromM, double toM) {
        double footM = Math.max(fromM, Math.min(toM, footOnLineM(i, point)));
        double distanceM = pointOnLine(i, footM).distanceM(point);
        return new Projection(footM, isLeftOfLine(i, point) ? distanceM : -distanceM);
    }

    private double footOnLineM(int i, Point point) {
        double spanM = distancesM[i + 1] - distancesM[i];
        return distancesM[i]
                + ((point.xM - xM[i]) * (xM[i + 1] - xM[i]) + (point.yM - yM[i]) * (yM[i + 1] - yM[i])) / spanM;
    }

    private boolean isLeftOfLine(int i, Point point) {
        return (xM[i + 1] - xM[i]) * (point.yM - yM[i]) >= (yM[i + 1] - yM[i]) * (point.xM - xM[i]);
    }

    double headingRad(double positionM, Point front) {
        if (steering != null) {
            return steering.headingRad(positionM);
        }
        Point rear = pointAt(positionM - vehicleLengthM);
        return Math.atan2(front.yM - rear.yM, front.xM - rear.xM);
    }

    String laneIdAt(double positionM) {
        return sectionAt(positionM).getLaneId();
    }

    double lanePositionAtM(double positionM) {
        PathSection section = sectionAt(positionM);
        return section.getLaneOffsetM() + positionM - section.getStartM();
    }

    private PathSection sectionAt(double positionM) {
        return sections.get(BinarySearch.lastAtOrBefore(sectionStartsM, positionM));
    }
}
