package dev.interlace.simulator.faults;

import dev.interlace.sdk.Plan;
import dev.interlace.sdk.Pose;
import dev.interlace.sdk.ServerClock;
import dev.interlace.sdk.Setpoint;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle's progress along its path, once it can no longer be taken to be on its setpoints. It drives their speed as
 * far as its impairment and its limits allow. It closes a small gap to them, and never jumps: if they move, as after a
 * reboot, it stays where it is. Instants are on the clock that it drives by. Not thread-safe.
 */
public final class PathFollower {
    private static final double STEP_S = 0.05;

    /** The fleet samples a vehicle at most this long after the instant. */
    private static final double MEMORY_S = 60;

    /** Nearer than this, it is on its setpoint. */
    private static final double ON_SETPOINT_M = 0.02;

    /** It makes up for an error of up to this much, in about half a second. A larger one stays. */
    private static final double CORRECTED_M = 1.5;

    private static final double SHORTEST_LAP_M = 30;

    /** Two passes of a place are one to a vehicle only if its body lies the same way on both, to within this. */
    private static final double SAME_PLACE_M = 0.15;

    private static final double SAME_WAY_RAD = 0.05;
    private static final double GAIN_PER_S = 2;
    private static final double MAX_CORRECTION_MPS = 0.5;

    /** So that rounding does not keep it from a plan that uses all of its acceleration or braking. */
    private static final double RESERVE = 1.02;

    /** Where the front bumper is on the path. */
    public record Progress(double timeS, double positionM, double speedMps) {}

    private final double accelerationMps2;
    private final double decelerationMps2;
    private final NavigableMap<Double, Progress> past = new TreeMap<>();
    private Progress latest;
    private @Nullable ServerClock clock;
    private @Nullable Impairment impairment;

    public PathFollower(Progress start, double accelerationMps2, double decelerationMps2) {
        this.accelerationMps2 = RESERVE * accelerationMps2;
        this.decelerationMps2 = RESERVE * decelerationMps2;
        this.latest = start;
        past.put(start.timeS(), start);
    }

    /** From the latest instant that it has been asked about. Null ends the impairment. */
    public void impair(@Nullable Impairment other) {
        impairment = other;
    }

    public boolean isImpaired() {
        return maxSpeedMps(latest.timeS()) < Double.POSITIVE_INFINITY;
    }

    /** Drives on to that instant if it is new. Empty for one from before it took over. */
    public Optional<Progress> at(Plan plan, double timeS) {
        changeTo(plan.clock());
        while (latest.timeS() < timeS) {
            latest = onLapOfSetpoint(plan, latest);
            latest = step(plan, latest, Math.min(timeS, latest.timeS() + STEP_S));
            past.put(latest.timeS(), latest);
        }
        past.headMap(latest.timeS() - MEMORY_S).clear();
        return Optional.ofNullable(past.floorEntry(timeS))
                .map(Map.Entry::getValue)
                .map(then -> new Progress(
                        timeS, then.positionM() + then.speedMps() * (timeS - then.timeS()), then.speedMps()));
    }

    /** Where it will be a moment after the latest instant, if its plan stays as it is. */
    public Progress ahead(Plan plan, double timeS) {
        return timeS <= latest.timeS() ? at(plan, timeS).orElse(latest) : step(plan, latest, timeS);
    }

    /** A rebooted vehicle estimates the time afresh. No real time passes for the difference, so it does not move. */
    private void changeTo(ServerClock other) {
        if (clock != null && !clock.equals(other)) {
            double stepS = other.nowS() - clock.nowS();
            List<Progress> driven = List.copyOf(past.values());
            past.clear();
            for (Progress each : driven) {
                latest = new Progress(each.timeS() + stepS, each.positionM(), each.speedMps());
                past.put(latest.timeS(), latest);
            }
        }
        clock = other;
    }

    /** A real vehicle has a place and no count of laps. After a reboot, its plan may go on from another pass of it. */
    private static Progress onLapOfSetpoint(Plan plan, Progress own) {
        if (own.speedMps() > 0) {
            return own;
        }
        Progress setpoint = setpoint(plan, own.timeS());
        Pose here = plan.poseAt(own.positionM());
        Pose there = plan.poseAt(setpoint.positionM());
        if (setpoint.speedMps() > 0
                || Math.abs(setpoint.positionM() - own.positionM()) <= SHORTEST_LAP_M
                || distanceM(here, there) > CORRECTED_M) {
            return own;
        }
        Pose ahead = plan.poseAt(setpoint.positionM() + distanceM(here, there));
        Pose behind = plan.poseAt(setpoint.positionM() - distanceM(here, there));
        Pose same = distanceM(here, ahead) < distanceM(here, behind) ? ahead : behind;
        boolean fits = distanceM(here, same) <= SAME_PLACE_M
                && Math.cos(same.headingRad() - here.headingRad()) >= Math.cos(SAME_WAY_RAD);
        return fits ? new Progress(own.timeS(), same.positionM(), 0) : own;
    }

    private static double distanceM(Pose one, Pose other) {
        return Math.hypot(one.xM() - other.xM(), one.yM() - other.yM());
    }

    private Progress step(Plan plan, Progress from, double toS) {
        double durationS = toS - from.timeS();
        Progress setpoint = setpoint(plan, toS);
        double fastestMps = Math.min(maxSpeedMps(toS), from.speedMps() + accelerationMps2 * durationS);
        double slowestMps = Math.max(0, from.speedMps() - decelerationMps2 * durationS);
        double errorM =
                setpoint.positionM() - advance(from, toS, setpoint.speedMps()).positionM();
        boolean canKeepUp = setpoint.speedMps() <= fastestMps + MAX_CORRECTION_MPS * durationS
                && setpoint.speedMps() >= slowestMps - MAX_CORRECTION_MPS * durationS;
        if (canKeepUp && Math.abs(errorM) <= ON_SETPOINT_M && setpoint.speedMps() <= maxSpeedMps(toS)) {
            return setpoint;
        }
        // Speed that it gave up while its plan uses all of its acceleration could not be made up.
        boolean speedsUp =
                setpoint.speedMps() > setpoint(plan, from.timeS()).speedMps() + accelerationMps2 * durationS / 2;
        double correctionMps = errorM > CORRECTED_M || (errorM < 0 && speedsUp)
                ? 0
                : Math.max(-MAX_CORRECTION_MPS, Math.min(GAIN_PER_S * errorM, MAX_CORRECTION_MPS));
        return advance(from, toS, Math.max(slowestMps, Math.min(setpoint.speedMps() + correctionMps, fastestMps)));
    }

    private static Progress advance(Progress from, double toS, double speedMps) {
        return new Progress(toS, from.positionM() + (from.speedMps() + speedMps) / 2 * (toS - from.timeS()), speedMps);
    }

    /** Past its end, a plan goes on at its last speed. */
    private static Progress setpoint(Plan plan, double timeS) {
        double onRoadS = Math.max(plan.departureTimeS(), Math.min(timeS, plan.arrivalTimeS()));
        Setpoint at = plan.setpointAt(onRoadS).orElseThrow();
        return new Progress(timeS, at.positionM() + at.speedMps() * (timeS - onRoadS), at.speedMps());
    }

    private double maxSpeedMps(double timeS) {
        return impairment == null ? Double.POSITIVE_INFINITY : impairment.maxSpeedMps(timeS);
    }
}
