package dev.interlace.server.motion;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stops along one route. Each is a hold like those that give way to traffic, but one that lasts from whenever the
 * vehicle gets there.
 *
 * @param inOrder along the route
 * @param endsTrip whether the vehicle leaves the road at the last of them, when its time there is up
 */
public record Stops(List<At> inOrder, boolean endsTrip) {
    public static final Stops NONE = new Stops(List.of(), false);

    /** A stand that ends a trip is this far before the route's end, so that rounding cannot carry it beyond. */
    public static final double BEFORE_END_M = 2e-5;

    /** So that every stop is an arc of its own, and a real vehicle has come to rest. */
    private static final double MIN_STAND_S = 0.5;

    private static final double SAME_PLACE_M = 5e-6;
    private static final double SAME_INSTANT_S = 1e-6;

    /** A vehicle that has halted this far past a stop makes the stop where it is. */
    private static final double OVERSHOOT_M = 0.5;

    private static final double FOR_NOW_S = 1e6;

    /** A stop, and where on the route the front bumper stands for it. */
    public record At(double positionM, Stop stop) {}

    /**
     * A command that makes the stops.
     *
     * @param arcs the last goes on for ever
     * @param endS when the trip ends at its last stop, or infinity
     */
    public record Run(List<Arc> arcs, double endS) {
        /** Where to trace the motion to, for a route of that length. */
        public double endM(double routeM) {
            return Double.isFinite(endS) ? routeM + 1 : routeM;
        }

        /** The motion that was traced to there, without its driving off from a stop that ends the trip. */
        public Trajectory trimmed(Trajectory traced) {
            if (Double.isInfinite(endS)) {
                return traced;
            }
            Trajectory command = traced.command();
            return new Trajectory(traced.vehicle(), traced.arcsBefore(endS - SAME_INSTANT_S), endS)
                    .commandedBy(command == null ? null : command.until(endS));
        }
    }

    public boolean isEmpty() {
        return inOrder.isEmpty();
    }

    public boolean anyBetween(double fromM, double toM) {
        return inOrder.stream().anyMatch(at -> at.positionM >= fromM && at.positionM <= toM);
    }

    /** Those that a vehicle with its command in that state has yet to leave. Null if it is too fast for the next. */
    public @Nullable Stops ahead(Vehicle vehicle, State state, boolean isParked) {
        double standM = state.positionM() + vehicle.brakingDistanceM(state.speedMps());
        List<At> ahead = new ArrayList<>();
        for (At at : inOrder) {
            if (standM <= at.positionM + SAME_PLACE_M) {
                ahead.add(at);
            } else if (isParked && state.positionM() <= at.positionM + OVERSHOOT_M) {
                ahead.add(new At(state.positionM(), at.stop));
            } else if (state.positionM() < at.positionM - SAME_PLACE_M) {
                return null;
            }
        }
        return ahead.isEmpty() ? NONE : new Stops(List.copyOf(ahead), endsTrip);
    }

    /** The same stops with no instants to wait for, as on a clock that starts with the trip. */
    public Stops withoutInstants() {
        return new Stops(
                inOrder.stream()
                        .map(at -> new At(at.positionM, new Stop(at.stop.durationS(), 0)))
                        .toList(),
                endsTrip);
    }

    /** The highest speed at which a vehicle can enter the road at that position and still make its first stop. */
    public double entrySpeedMps(Vehicle vehicle, double positionM) {
        if (inOrder.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        // Its command is ahead of it by half the smoothing time.
        double lagMps = vehicle.decelerationMps2() * vehicle.smoothingS() / 2;
        double roomM = inOrder.get(0).positionM - positionM - SAME_PLACE_M;
        return roomM <= 0 ? 0 : Math.sqrt(lagMps * lagMps + 2 * vehicle.decelerationMps2() * roomM) - lagMps;
    }

    /**
     * The fastest command from a state that stays behind a curve and makes these stops.
     *
     * @param standingSinceS since when the command has stood where it starts, or else infinity
     */
    public Run run(Vehicle vehicle, SpeedProfile profile, StopCurve curve, State from, double standingSinceS) {
        StopCurve held = curve;
        double leaveS = from.timeS();
        double lastM = Double.NEGATIVE_INFINITY;
        double lastLeaveS = Double.NEGATIVE_INFINITY;
        for (At at : inOrder) {
            double arrivalS = arrivalS(held.behind(hold(vehicle, profile, at, leaveS + FOR_NOW_S)), from, at);
            if (at.positionM - lastM <= SAME_PLACE_M) {
                arrivalS = lastLeaveS;
            } else if (at.positionM - from.positionM() <= SAME_PLACE_M && from.speedMps() == 0) {
                arrivalS = Math.min(arrivalS, standingSinceS);
            }
            // A vehicle with a build stands one smoothing time after its command does, and leaves with it.
            double standS = vehicle.smoothingS() + Math.max(MIN_STAND_S, at.stop.durationS());
            lastLeaveS = Math.max(arrivalS + standS, at.stop.untilS());
            lastM = at.positionM;
            leaveS = Math.max(leaveS, lastLeaveS);
            held = held.behind(hold(vehicle, profile, at, leaveS));
        }
        double endS = Math.max(leaveS, from.timeS() + MIN_STAND_S);
        if (endsTrip) {
            held = held.behind(hold(vehicle, profile, inOrder.get(inOrder.size() - 1), endS));
        }
        return new Run(arcs(held, from), endsTrip ? endS : Double.POSITIVE_INFINITY);
    }

    private static StopCurve hold(Vehicle vehicle, SpeedProfile profile, At at, double leaveS) {
        return StopCurve.of(vehicle, profile.runFrom(new State(leaveS, at.positionM, 0)));
    }

    private static double arrivalS(StopCurve stopping, State from, At at) {
        return arcs(stopping, from).stream()
                .filter(arc -> arc.isStandstill() && arc.positionM() >= at.positionM - SAME_PLACE_M)
                .findFirst()
                .orElseThrow()
                .timeS();
    }

    private static List<Arc> arcs(StopCurve curve, State from) {
        List<Arc> arcs = new ArrayList<>();
        curve.appendArcs(from, arcs);
        // The first arc starts exactly at the given state, whatever rounding the curve brought.
        arcs.set(0, Arc.from(from, arcs.get(0).accelerationMps2()));
        return arcs;
    }
}
