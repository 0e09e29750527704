package dev.interlace.server.rpc;

import dev.interlace.server.coordination.Legs;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.Offer;
import dev.interlace.server.dispatch.link.Quote;
import dev.interlace.server.dispatch.link.StopOrder;
import dev.interlace.server.motion.Build;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.Intersection;
import dev.interlace.server.network.Permissions;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Projection;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.SteeredTrack;
import dev.interlace.server.network.Track;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.timetable.Course;
import dev.interlace.v1.Arc;
import dev.interlace.v1.ConflictPoint;
import dev.interlace.v1.Edge;
import dev.interlace.v1.GetQuoteResponse;
import dev.interlace.v1.IntersectionPath;
import dev.interlace.v1.Lane;
import dev.interlace.v1.PathSection;
import dev.interlace.v1.Plan;
import dev.interlace.v1.Polyline;
import dev.interlace.v1.StopLimit;
import dev.interlace.v1.StopReason;
import dev.interlace.v1.TripEnded;
import dev.interlace.v1.Turn;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes the server's objects as the protocol's messages. */
final class Messages {
    private Messages() {}

    static dev.interlace.v1.Limits limits(Map<Long, Double> limitsM) {
        var message = dev.interlace.v1.Limits.newBuilder();
        limitsM.forEach((version, limitM) ->
                message.addLimitsBuilder().setVersion(version).setPositionM(limitM));
        return message.build();
    }

    static Plan plan(Offer offer) {
        Route route = offer.plan().route();
        Plan.Builder plan = Plan.newBuilder()
                .setVersion(offer.version())
                .setReplacesVersion(offer.replacesVersion())
                .setEffectiveTimeS(offer.effectiveS())
                .setArrivalTimeS(timeS(offer.plan().arrivalS()))
                .setHaltNumber(offer.haltNumber())
                .setFreeFlowDurationS(offer.freeFlowS())
                .setRebased(offer.rebased())
                .setInDoubt(offer.inDoubt());
        if (!offer.legs().equals(Legs.Count.NONE)) {
            plan.putDiagnostics("cubic_legs", offer.legs().cubic())
                    .putDiagnostics("fallback_legs", offer.legs().fallback());
        }
        Course course = offer.plan().course();
        if (course.hasExactStart()) {
            plan.setEntryM(course.startM());
        }
        course.stops().inOrder().forEach(stop -> plan.addStopPositionsM(stop.positionM()));
        Build build = offer.plan().trajectory().vehicle().build();
        if (build == null) {
            plan.setPath(polyline(route.shape()));
        } else {
            addSteeredPath(plan, route, build);
        }
        route.edges().forEach(edge -> plan.addEdgeIds(edge.id()));
        offer.plan().trajectory().arcs().forEach(arc -> plan.addArcs(arc(arc, 0)));
        for (int i = 0; i < route.size(); i++) {
            double stretch = route.path(i).lengthM() / route.track(i).lengthM();
            for (Track.Label label : route.track(i).labels()) {
                plan.addSections(PathSection.newBuilder()
                        .setStartM(route.startM(i) + stretch * label.startM())
                        .setLaneId(label.laneId())
                        .setLaneOffsetM(label.laneOffsetM()));
            }
        }
        return plan.build();
    }

    static TripEnded ended(EndReason reason, String detail) {
        return TripEnded.newBuilder()
                .setReason(dev.interlace.v1.EndReason.valueOf("END_REASON_" + reason.name()))
                .setDetail(detail)
                .build();
    }

    static GetQuoteResponse quote(Quote quote) {
        GetQuoteResponse.Builder response = GetQuoteResponse.newBuilder();
        if (quote instanceof Quote.Refused refused) {
            response.setRefusal(ended(refused.reason(), refused.detail()));
        } else if (quote instanceof Quote.Possible possible) {
            var plan = possible.plan();
            response.getQuoteBuilder()
                    .addAllEdgeIds(
                            plan.route().edges().stream().map(edge -> edge.id()).toList())
                    .setPath(polyline(plan.route().shape()))
                    .setDepartureTimeS(plan.departureS())
                    .setArrivalTimeS(plan.arrivalS())
                    .setFreeFlowDurationS(possible.freeFlowS())
                    .setDistanceM(plan.endM() - plan.course().startM());
        }
        return response.build();
    }

    private static void addSteeredPath(Plan.Builder plan, Route route, Build build) {
        Polyline.Builder path = plan.getPathBuilder();
        var steering =
                plan.getSteeringBuilder().setWheelbaseM(build.wheelbaseM()).setFrontOverhangM(build.frontOverhangM());
        for (SteeredTrack track : route.steered()) {
            // Each track begins with the last pose of the one before.
            for (int i = path.getXMCount() == 0 ? 0 : 1; i < track.axle().size(); i++) {
                Point front = track.front().point(i);
                AxlePath.Pose pose = track.axle().pose(i);
                path.addXM(front.x()).addYM(front.y());
                // Rounding may have taken it a hair beyond pi.
                steering.addHeadingRad(Math.max(-Math.PI, Math.min(Math.PI, pose.headingRad())))
                        .addCurvaturePerM(pose.curvaturePerM());
            }
        }
    }

    /** The protocol has infinity for what lasts until further notice. */
    static double timeS(double timeS) {
        return timeS >= Trajectory.FOR_EVER_S ? Double.POSITIVE_INFINITY : timeS;
    }

    static dev.interlace.v1.StopOrder order(StopOrder order) {
        var message = dev.interlace.v1.StopOrder.newBuilder()
                .setNumber(order.number())
                .setReason(StopReason.valueOf("STOP_REASON_" + order.reason().name()))
                .setDanger(order.danger())
                .setDetail(order.detail());
        order.limitsM()
                .forEach((version, limitM) -> message.addLimits(
                        StopLimit.newBuilder().setVersion(version).setPositionM(limitM)));
        return message.build();
    }

    /** With positions counted from {@code originM}. */
    static Arc arc(dev.interlace.server.motion.Arc arc, double originM) {
        return Arc.newBuilder()
                .setStartTimeS(arc.timeS())
                .setPositionM(arc.positionM() - originM)
                .setSpeedMps(arc.speedMps())
                .setAccelerationMps2(arc.accelerationMps2())
                .setJerkMps3(arc.jerkMps3())
                .build();
    }

    static Edge edge(dev.interlace.server.network.Edge edge) {
        Edge.Builder message = Edge.newBuilder()
                .setId(edge.id())
                .setFromIntersectionId(edge.fromIntersectionId())
                .setToIntersectionId(edge.toIntersectionId());
        for (var lane : edge.lanes()) {
            if (!lane.permissions().isEmpty()) {
                message.addLanes(Lane.newBuilder()
                        .setId(lane.id())
                        .setShape(polyline(lane.shape()))
                        .setWidthM(lane.widthM())
                        .setSpeedLimitMps(lane.speedLimitMps())
                        .addAllVehicleClasses(names(lane.permissions())));
            }
        }
        Map<String, Permissions> permissionsByEdge = new LinkedHashMap<>();
        Map<String, Double> lengthsByEdge = new LinkedHashMap<>();
        for (var turn : edge.turns()) {
            permissionsByEdge.merge(turn.to().id(), turn.permissions(), Permissions::or);
            lengthsByEdge.merge(turn.to().id(), turn.lengthM(), Math::min);
        }
        permissionsByEdge.forEach((id, permissions) -> message.addTurns(Turn.newBuilder()
                .setToEdgeId(id)
                .addAllVehicleClasses(names(permissions))
                .setLengthM(lengthsByEdge.getOrDefault(id, 0.0))));
        return message.build();
    }

    static dev.interlace.v1.Intersection intersection(Intersection intersection) {
        var message = dev.interlace.v1.Intersection.newBuilder().setId(intersection.id());
        for (Intersection.Path path : intersection.paths()) {
            message.addPaths(IntersectionPath.newBuilder()
                    .setId(path.id())
                    .setFromEdgeId(path.track().edge().id())
                    .setToEdgeId(path.to().id())
                    .setShape(polyline(path.track().shape()))
                    .setSpeedLimitMps(path.track().speedLimitMps()));
        }
        for (Intersection.ConflictPoint point : intersection.conflictPoints()) {
            message.addConflictPoints(ConflictPoint.newBuilder()
                    .setXM(point.place().x())
                    .setYM(point.place().y())
                    .setFirstPathId(point.first().id())
                    .setFirstPositionM(point.firstM())
                    .setSecondPathId(point.second().id())
                    .setSecondPositionM(point.secondM()));
        }
        return message.build();
    }

    static dev.interlace.v1.Projection projection(Projection projection) {
        var message = dev.interlace.v1.Projection.newBuilder().setProj(projection.proj());
        message.getOffsetBuilder()
                .setXM(projection.offset().x())
                .setYM(projection.offset().y());
        return message.build();
    }

    private static Polyline polyline(dev.interlace.server.network.Polyline line) {
        Polyline.Builder message = Polyline.newBuilder();
        for (int i = 0; i < line.size(); i++) {
            Point point = line.point(i);
            message.addXM(point.x()).addYM(point.y());
        }
        return message.build();
    }

    private static List<String> names(Permissions permissions) {
        return permissions.classes().stream().map(VehicleClass::sumoName).toList();
    }
}
