package dev.interlace.server.testing;

import dev.interlace.server.motion.State;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Polyline;
import dev.interlace.server.network.Route;
import dev.interlace.server.timetable.Plan;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

/** The safety rule by brute force: real rectangles at sampled instants, with none of the server's geometry. */
public final class Bodies {
    private static final GeometryFactory GEOMETRY = new GeometryFactory();
    private static final double STEP_S = 0.2;
    private static final int GHOSTS = 4;

    private record Ghost(Plan plan, Polygon shape) {}

    private Bodies() {}

    /** With all the room around it that its tracking error may take. */
    public static Polygon body(Polyline path, double frontM, Vehicle vehicle) {
        Point front = path.at(frontM);
        Point back = path.at(frontM - vehicle.lengthM());
        double x = (front.x() - back.x()) / front.distanceM(back);
        double y = (front.y() - back.y()) / front.distanceM(back);
        return rectangle(front, x, y, vehicle, 0.5, 0.15);
    }

    /** With the room that it may be off across its path. How far along that it may be is the caller's to try. */
    public static Polygon steeredBody(Route route, double frontM, Vehicle vehicle) {
        double headingRad = route.poseAt(frontM).headingRad();
        double roomM = vehicle.build().toleranceAcrossM();
        return rectangle(route.pointAt(frontM), Math.cos(headingRad), Math.sin(headingRad), vehicle, roomM, roomM);
    }

    private static Polygon rectangle(Point front, double x, double y, Vehicle vehicle, double alongM, double acrossM) {
        double half = vehicle.widthM() / 2 + acrossM;
        double rear = -vehicle.lengthM() - alongM;
        double[][] corners = {{alongM, half}, {alongM, -half}, {rear, -half}, {rear, half}, {alongM, half}};
        Coordinate[] ring = new Coordinate[corners.length];
        for (int i = 0; i < ring.length; i++) {
            ring[i] = new Coordinate(
                    front.x() + corners[i][0] * x - corners[i][1] * y,
                    front.y() + corners[i][0] * y + corners[i][1] * x);
        }
        return GEOMETRY.createPolygon(ring);
    }

    /** The instants at which two vehicles block the same ground, each with its body anywhere up to its reach. */
    public static List<String> breaches(List<Plan> plans) {
        return overlaps(plans, GHOSTS);
    }

    /** The instants at which bodies themselves overlap, for runs in which an incident may break the safety rule. */
    public static List<String> collisions(List<Plan> plans) {
        return overlaps(plans, 0);
    }

    private static List<String> overlaps(List<Plan> plans, int count) {
        List<Polyline> paths = plans.stream().map(plan -> plan.route().shape()).toList();
        double endS = plans.stream().mapToDouble(Plan::arrivalS).max().orElseThrow();
        List<String> breaches = new ArrayList<>();
        for (double t = 0; t < endS; t += STEP_S) {
            List<Ghost> ghosts = new ArrayList<>();
            for (int i = 0; i < plans.size(); i++) {
                if (plans.get(i).departureS() <= t && t < plans.get(i).arrivalS()) {
                    addGhosts(plans.get(i), paths.get(i), t, count, ghosts, breaches);
                }
            }
        }
        return breaches;
    }

    private static void addGhosts(
            Plan plan, Polyline path, double timeS, int count, List<Ghost> ghosts, List<String> breaches) {
        Vehicle vehicle = plan.trajectory().vehicle();
        State state = plan.trajectory().stateAt(timeS + clockErrorS(plan));
        double reachM = vehicle.minGapM() + vehicle.reactionTimeS() * state.speedMps();
        int others = ghosts.size();
        for (int k = 0; k <= count; k++) {
            double frontM = Math.min(path.lengthM(), state.positionM() + reachM * k / GHOSTS);
            // A steered body is as far behind as it may be, and the ghosts ahead of it as far ahead.
            Polygon shape = vehicle.build() == null
                    ? body(path, frontM, vehicle)
                    : steeredBody(
                            plan.route(),
                            frontM + (k == 0 ? -1 : 1) * vehicle.build().toleranceAlongM(),
                            vehicle);
            for (Ghost other : ghosts.subList(0, others)) {
                if (shape.intersects(other.shape())) {
                    breaches.add("trips " + other.plan().tripKey() + " and " + plan.tripKey() + " at " + timeS);
                }
            }
            ghosts.add(new Ghost(plan, shape));
        }
    }

    /** Half the vehicles are as early as they may be, and half as late. */
    private static double clockErrorS(Plan plan) {
        return (plan.tripKey() % 2 == 0 ? 1 : -1) * plan.trajectory().vehicle().clockToleranceS();
    }
}
