package dev.interlace.simulator.output.html;

import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Setpoint;
import dev.interlace.simulator.fleet.FinishedTrip;
import dev.interlace.simulator.report.RoundNumbers;
import dev.interlace.v1.Edge;
import dev.interlace.v1.Lane;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** Puts each trip's delay on the roads where it was lost. The roads' losses add up to the trips' delays. */
final class EdgeLosses {
    private static final double STEP_S = 0.5;
    private static final int MAX_STEPS = 10_000;
    private static final double MIN_STRETCH_M = 20;
    private static final int MAX_STRETCHES_ACROSS = 200;

    /** How far the steps may fall short of the delay through the guess at the limits inside intersections. */
    private static final double MAX_SCALE = 1.5;

    private record LaneOfRoad(EdgeDelayProfile road, double lengthM, double limitMps) {}

    private final Map<String, EdgeDelayProfile> roads = new LinkedHashMap<>();
    private final Map<String, LaneOfRoad> lanes = new HashMap<>();
    private final double stretchM;

    EdgeLosses(List<Edge> edges) {
        Envelope area = new Envelope();
        for (Edge edge : edges) {
            if (edge.getLanesCount() > 0) {
                EdgeDelayProfile road = new EdgeDelayProfile(edge);
                roads.put(edge.getId(), road);
                area.expandToInclude(road.line().getEnvelopeInternal());
                for (Lane lane : edge.getLanesList()) {
                    lanes.put(
                            lane.getId(),
                            new LaneOfRoad(
                                    road, EdgeDelayProfile.line(lane.getShape()).getLength(), lane.getSpeedLimitMps()));
                }
            }
        }
        stretchM = RoundNumbers.atLeast(Math.max(MIN_STRETCH_M, area.maxExtent() / MAX_STRETCHES_ACROSS));
    }

    void add(FinishedTrip trip) {
        List<EdgeDelayProfile> route =
                trip.plan().edgeIds().stream().flatMap(id -> road(id).stream()).toList();
        if (route.isEmpty()) {
            return;
        }
        route.stream().distinct().forEach(road -> road.countTrip(stretchM));
        double delayS = Math.max(0, trip.delayS());
        double waitedS =
                Math.max(0, Math.min(delayS, trip.departS() - trip.order().departS()));
        route.get(0).waitToEnter(waitedS);
        spread(trip, route, delayS - waitedS);
    }

    /** The steps' losses are scaled to the true delay. What they cannot explain, a longer route, is lost all along. */
    private void spread(FinishedTrip trip, List<EdgeDelayProfile> route, double onRoadS) {
        List<Setpoint> steps = steps(trip.plan());
        double[] lostS = TripDelayProfile.lostS(steps, trip.order().type(), this::limitMps);
        double seenS = Arrays.stream(lostS).sum();
        double evenS = Math.max(0, onRoadS - MAX_SCALE * seenS) / lostS.length;
        double scale = seenS == 0 ? 0 : Math.min(MAX_SCALE, onRoadS / seenS);
        EdgeDelayProfile road = route.get(0);
        for (int i = 0; i < lostS.length; i++) {
            Setpoint step = steps.get(i);
            LaneOfRoad lane = lanes.get(step.laneId());
            // An intersection counts as the end of the road that leads into it.
            double fraction = 1;
            if (lane != null && lane.road().trips() > 0) {
                road = lane.road();
                fraction = step.lanePositionM() / lane.lengthM();
            }
            road.lose(fraction, lostS[i] * scale + evenS);
        }
    }

    private static List<Setpoint> steps(Plan plan) {
        double durationS = plan.arrivalTimeS() - plan.departureTimeS();
        int count = (int) Math.max(1, Math.min(MAX_STEPS, Math.ceil(durationS / STEP_S)));
        return IntStream.rangeClosed(0, count)
                .mapToDouble(i -> Math.min(plan.arrivalTimeS(), plan.departureTimeS() + durationS * i / count))
                .mapToObj(timeS -> plan.setpointAt(timeS).orElseThrow())
                .toList();
    }

    private double limitMps(String laneId) {
        LaneOfRoad lane = lanes.get(laneId);
        return lane == null ? Double.NaN : lane.limitMps();
    }

    Optional<EdgeDelayProfile> road(String edgeId) {
        return Optional.ofNullable(roads.get(edgeId));
    }

    List<EdgeDelayProfile> roads() {
        return List.copyOf(roads.values());
    }

    /** Those that some finished trip drove, the one that lost most first. */
    List<EdgeDelayProfile> driven() {
        return roads.values().stream()
                .filter(road -> road.trips() > 0)
                .sorted(Comparator.comparingDouble(EdgeDelayProfile::totalS).reversed())
                .toList();
    }

    /** No stretch is longer. */
    double stretchM() {
        return stretchM;
    }
}
