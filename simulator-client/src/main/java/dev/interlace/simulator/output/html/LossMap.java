package dev.interlace.simulator.output.html;

import dev.interlace.simulator.report.MapFigure;
import dev.interlace.simulator.report.RoundNumbers;
import dev.interlace.v1.Turn;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineString;

/** Draws the losses of a run in which some trip finished. It shows the part of the map that was driven. */
final class LossMap {
    /** From the greatest loss down. They get paler as well, so their order holds for any eyes and in print. */
    private static final List<String> COLOURS = List.of("#5c0a2e", "#b3132f", "#e5501e", "#f5962b", "#f6cf5a");

    private static final String UNDRIVEN = "#e4e8ed";
    private static final String DRIVEN = "#b4bdc9";

    /** The scale goes at least this high, so that a run which lost next to nothing does not look like a jam. */
    private static final double LEAST_TOP_S = 5;

    private static final double LANE_M = 3.2;
    private static final double MAX_DISC_PIXELS = 16;
    private static final double MIN_DISC_PIXELS = 2.5;

    private final EdgeLosses losses;
    private final List<EdgeDelayProfile> driven;
    private final MapFigure figure;
    private final double roadPixels;
    private final int side;

    private LossMap(EdgeLosses losses) {
        this.losses = losses;
        driven = losses.driven();
        Envelope area = new Envelope();
        driven.forEach(road -> area.expandToInclude(road.line().getEnvelopeInternal()));
        figure = new MapFigure(
                "Time lost by all trips on each stretch of up to " + RoundNumbers.text(losses.stretchM()) + " m", area);
        // Lines thin out as roads crowd together, or a large map would be one blot.
        double lengthPixels =
                driven.stream().mapToDouble(road -> road.line().getLength()).sum() / figure.metresPerPixel();
        roadPixels = Math.max(0.9, Math.min(3, 60_000 / lengthPixels));
        side = drivingSide();
    }

    /** The given roads are numbered from 1. */
    static MapFigure of(EdgeLosses losses, List<EdgeDelayProfile> numbered) {
        LossMap map = new LossMap(losses);
        map.drawRoads();
        map.drawWaits();
        map.drawLosses();
        for (int i = 0; i < numbered.size(); i++) {
            EdgeDelayProfile road = numbered.get(i);
            map.figure.pin(road.worstPlace(), i + 1, road.edge().getId() + ": " + FigureFormat.duration(road.totalS()));
        }
        return map.figure;
    }

    private void drawRoads() {
        List<EdgeDelayProfile> undriven =
                losses.roads().stream().filter(road -> road.trips() == 0).toList();
        figure.lines(undriven.isEmpty() ? "" : "not driven", pen(UNDRIVEN, 0.7), lines(undriven));
        figure.lines("", pen(UNDRIVEN, 0.7), turns(undriven));
        figure.lines("", pen(DRIVEN, 0.5), turns(driven));
        figure.lines("little or none", pen(DRIVEN, 0.7), lines(driven));
    }

    private void drawLosses() {
        double mostS = driven.stream()
                .flatMapToDouble(road -> IntStream.range(0, road.stretches()).mapToDouble(road::lostS))
                .reduce(LEAST_TOP_S, Math::max);
        double[] boundsS = new double[COLOURS.size() + 1];
        boundsS[0] = RoundNumbers.atLeast(mostS);
        for (int i = 1; i < boundsS.length; i++) {
            boundsS[i] = RoundNumbers.before(boundsS[i - 1]);
        }
        for (int i = COLOURS.size() - 1; i >= 0; i--) {
            figure.lines(
                    RoundNumbers.text(boundsS[i + 1]) + "–" + RoundNumbers.text(boundsS[i]) + " s",
                    pen(COLOURS.get(i), 2 - 0.22 * i),
                    stretchesThatLost(boundsS[i + 1], boundsS[i]));
        }
    }

    private List<LineString> stretchesThatLost(double overS, double upToS) {
        return driven.stream()
                .flatMap(road -> IntStream.range(0, road.stretches())
                        .filter(i -> road.lostS(i) > overS && road.lostS(i) <= upToS)
                        .mapToObj(road::stretch))
                .toList();
    }

    /** A disc's area stands for the wait. The scale is that of the worst road, so small waits make small discs. */
    private void drawWaits() {
        double fullS = Math.max(LEAST_TOP_S, driven.get(0).totalS());
        double longestS = 0;
        for (EdgeDelayProfile road : driven) {
            double radius = MAX_DISC_PIXELS * Math.sqrt(roadPixels / 3 * road.waitedS() / fullS);
            if (radius >= MIN_DISC_PIXELS) {
                String note = FigureFormat.duration(road.waitedS()) + " waited to enter "
                        + road.edge().getId();
                figure.disc(road.line().getCoordinateN(0), radius, note);
                longestS = Math.max(longestS, road.waitedS());
            }
        }
        if (longestS > 0) {
            figure.explainDiscs("waiting at the origin, by area; the largest is " + FigureFormat.duration(longestS));
        }
    }

    /** The two directions of a road are a lane apart on the map, and are moved only if their lines need more. */
    private MapFigure.Pen pen(String colour, double weight) {
        double width = roadPixels * weight;
        return new MapFigure.Pen(
                colour, width, side * Math.max(0, (width + 0.6 - LANE_M / figure.metresPerPixel()) / 2));
    }

    /** Lanes stop short of intersections, which would leave holes in the map. */
    private List<LineString> turns(List<EdgeDelayProfile> roads) {
        List<LineString> lines = new ArrayList<>();
        for (EdgeDelayProfile road : roads) {
            for (Turn turn : road.edge().getTurnsList()) {
                if (turn.getLengthM() > 2 * figure.metresPerPixel()) {
                    losses.road(turn.getToEdgeId())
                            .filter(next -> road.trips() == 0 || next.trips() > 0)
                            .map(next ->
                                    new Coordinate[] {end(road), next.line().getCoordinateN(0)})
                            .ifPresent(ends -> lines.add(EdgeDelayProfile.SHAPES.createLineString(ends)));
                }
            }
        }
        return lines;
    }

    /** 1 where traffic keeps left and -1 where it keeps right: oncoming traffic is on the other hand. */
    private int drivingSide() {
        Map<List<String>, EdgeDelayProfile> byEnds = new HashMap<>();
        int oncomingOnLeft = 0;
        for (EdgeDelayProfile road : losses.roads()) {
            String from = road.edge().getFromIntersectionId();
            String to = road.edge().getToIntersectionId();
            EdgeDelayProfile oncoming = byEnds.get(List.of(to, from));
            if (oncoming != null) {
                oncomingOnLeft += Orientation.index(
                        road.line().getCoordinateN(0), road.line().getCoordinateN(1), end(oncoming));
            }
            byEnds.put(List.of(from, to), road);
        }
        return oncomingOnLeft < 0 ? 1 : -1;
    }

    private static Coordinate end(EdgeDelayProfile road) {
        return road.line().getEndPoint().getCoordinate();
    }

    private static List<LineString> lines(List<EdgeDelayProfile> roads) {
        return roads.stream().map(EdgeDelayProfile::line).toList();
    }
}
