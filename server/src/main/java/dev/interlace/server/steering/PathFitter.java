package dev.interlace.server.steering;

import dev.interlace.server.network.AxlePath;
import dev.interlace.server.network.Point;
import dev.interlace.server.network.Route;
import dev.interlace.server.network.Track;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits the midsections and manoeuvres of one chassis. Each gives an empty result if the chassis cannot drive it. */
final class PathFitter {
    /** Three control points fix a pose and its curvature. */
    private static final int JOINT = 3;

    /** Even the shortest track gets this much of a spline's parameter. */
    private static final double LEAST_SPAN = 0.002;

    private final ChassisClass chassis;
    private final Pavement pavement;
    private final UndrivableTracks undrivable;
    private double failedM;

    PathFitter(ChassisClass chassis, Pavement pavement, UndrivableTracks undrivable) {
        this.undrivable = undrivable;
        this.chassis = chassis;
        this.pavement = pavement;
    }

    /** A long path through an intersection has none, as a turn is better taken in one piece. */
    boolean hasMidsection(Track track) {
        return track.kind() != Track.Kind.CROSSING && track.lengthM() >= chassis.shortestMidsectionM();
    }

    Optional<Midsection> midsection(Track track) {
        Corridor corridor = new Corridor(List.of(track));
        SplineFit fit = new SplineFit(chassis, corridor, pavement, before(corridor), after(corridor));
        // The middle of the chassis keeps this far from each end of the track.
        double marginM = Math.min(chassis.approachM(), track.lengthM() / 2);
        double fromM = marginM + chassis.axleToFrontM() / 2;
        double toM = track.lengthM() - marginM + chassis.axleToFrontM() / 2;
        if (!fit.fit(fromM, toM)) {
            return Optional.empty();
        }
        int first = (int) Math.round(fit.parameterAt(fromM));
        int last = (int) Math.round(fit.parameterAt(toM));
        return Optional.of(new Midsection(
                new SplineFit.End(joint(fit.spline(), first), fit.rearStationM(first) - chassis.spacingM()),
                SplineSampler.poses(fit.spline(), chassis, first, last),
                new SplineFit.End(joint(fit.spline(), last), fit.rearStationM(last) + chassis.spacingM())));
    }

    private static List<Point> joint(Spline spline, int knot) {
        return IntStream.range(knot - 1, knot - 1 + JOINT)
                .mapToObj(spline::point)
                .toList();
    }

    /** The length of all the manoeuvres that have failed. They cost far more than those that succeed. */
    double failedM() {
        return failedM;
    }

    /** The poses on each of the tracks, between the midsections where there are any. */
    Optional<List<List<AxlePath.Pose>>> manoeuvre(
            List<Track> tracks, @Nullable Midsection left, @Nullable Midsection joined) {
        Corridor corridor = new Corridor(tracks);
        Route route = corridor.route();
        SplineFit.End end = joined == null
                ? after(corridor)
                : new SplineFit.End(
                        joined.entry().points(),
                        route.startM(route.size() - 1) + joined.entry().stationM());
        SplineFit fit = new SplineFit(chassis, corridor, pavement, left == null ? before(corridor) : left.exit(), end);
        if (!fit.fit(0, route.lengthM())) {
            failedM += fit.spline().size() * chassis.spacingM();
            blame(corridor, fit.faultFromM(), fit.faultToM(), left == null, joined == null);
            return Optional.empty();
        }
        double[] cuts = cuts(fit, route, left != null, joined != null);
        List<List<AxlePath.Pose>> parts = new ArrayList<>();
        for (int i = 0; i < route.size(); i++) {
            parts.add(SplineSampler.poses(fit.spline(), chassis, cuts[i], cuts[i + 1]));
        }
        boolean withinLock = parts.stream()
                .flatMap(List::stream)
                .allMatch(pose -> Math.abs(pose.curvaturePerM()) <= chassis.maxCurvaturePerM());
        if (!withinLock || cuts[0] < 1) {
            undrivable.add(tracks, left == null, joined == null);
            return Optional.empty();
        }
        return Optional.of(parts);
    }

    /**
     * Rules out a manoeuvre that has failed. A long one has many variants that differ only far from its fault, and
     * trying each would hold up the router. So if the stretch around the fault also fails by itself, with both its ends
     * free, then its tracks are ruled out wherever they come in a row.
     */
    private void blame(Corridor corridor, double faultFromM, double faultToM, boolean startsRoute, boolean endsRoute) {
        Route route = corridor.route();
        double fromM =
                Math.max(faultFromM - chassis.approachM(), before(corridor).stationM());
        double toM =
                Math.min(faultToM + chassis.approachM() / 2, after(corridor).stationM());
        // A track is not to blame alone for what happens on the way from its midsection to the next track.
        int first = Math.min(route.indexAt(fromM), Math.max(0, route.size() - 2));
        int last = Math.max(route.indexAt(toM), Math.min(1, route.size() - 1));
        if (last - first + 1 < route.size()
                && !new SplineFit(chassis, corridor, pavement, pin(corridor, fromM), pin(corridor, toM))
                        .fit(Math.max(0, faultFromM), Math.min(faultToM, route.lengthM()))) {
            undrivable.add(
                    route.tracks().subList(first, last + 1),
                    startsRoute && first == 0,
                    endsRoute && last == route.size() - 1);
        } else {
            undrivable.add(route.tracks(), startsRoute, endsRoute);
        }
    }

    /** The parameters at which the front bumper enters each track and leaves the last, in rising order. */
    private static double[] cuts(SplineFit fit, Route route, boolean leavesMidsection, boolean joinsMidsection) {
        int count = route.size();
        double[] cuts = new double[count + 1];
        cuts[0] = leavesMidsection ? 1 : fit.parameterAt(0);
        for (int i = 1; i < count; i++) {
            cuts[i] = Math.max(cuts[i - 1] + 2 * LEAST_SPAN, fit.parameterAt(route.startM(i)));
        }
        cuts[count] = joinsMidsection ? fit.spline().size() - 2 : fit.parameterAt(route.lengthM());
        for (int i = count - 1; i >= 0; i--) {
            cuts[i] = Math.min(cuts[i], cuts[i + 1] - LEAST_SPAN);
        }
        return cuts;
    }

    /** Whether a turn can be made at all: from a long straight approach, to a long straight road. */
    boolean canTake(List<Track> turn) {
        Corridor corridor = new Corridor(turn);
        Route route = corridor.route();
        double fromM = route.endM(0) - chassis.approachM() - chassis.axleToFrontM();
        double toM = route.startM(route.size() - 1) + chassis.approachM();
        return new SplineFit(chassis, corridor, pavement, pin(corridor, fromM), pin(corridor, toM))
                .fit(route.endM(0) - chassis.axleToFrontM(), route.startM(route.size() - 1) + chassis.axleToFrontM());
    }

    /** Far enough back that the spline has begun when the front bumper is at the start of the corridor. */
    private SplineFit.End before(Corridor corridor) {
        return pin(corridor, -chassis.axleToFrontM() - JOINT * chassis.spacingM());
    }

    private SplineFit.End after(Corridor corridor) {
        return pin(corridor, corridor.route().lengthM() + JOINT * chassis.spacingM());
    }

    /** One control point on the centre line, which leaves heading and curvature free. */
    private static SplineFit.End pin(Corridor corridor, double stationM) {
        return new SplineFit.End(List.of(corridor.pointAt(stationM)), stationM);
    }
}
