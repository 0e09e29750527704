package dev.interlace.server.coordination;

import static java.util.Objects.requireNonNull;

import dev.interlace.server.motion.Arc;
import dev.interlace.server.motion.Smoothing;
import dev.interlace.server.motion.Spacing.Shortfall;
import dev.interlace.server.motion.State;
import dev.interlace.server.motion.StopCurve;
import dev.interlace.server.motion.Stops;
import dev.interlace.server.motion.Trajectory;
import dev.interlace.server.motion.Vehicle;
import dev.interlace.server.timetable.Course;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trajectory in the making. It starts as the fastest there is, and can only be made later.
 *
 * <p>Time is lost by a <em>hold</em>: the vehicle stays behind an imagined one that stands at some position until some
 * instant and then drives off as fast as it can. A hold is placed so that the vehicle has its speed back where it was
 * too early. For a short wait that is a dip in speed, and for a long one a real stop with a run-up.
 *
 * <p>For a vehicle with a build, holds shape its command, and the trajectory is the {@link Smoothing} of that.
 */
final class DraftTrajectory {
    /** Added to every wait, so that rounding cannot bring the same clash back. */
    private static final double SPARE_S = 0.002;

    /** After this many holds, a vehicle that can wait at its origin does nothing else, which is sure to end. */
    private static final int MAX_HOLDS = 500;

    private static final int BISECTIONS = 6;

    private final Course course;
    private final Vehicle vehicle;
    private final PlanStart start;
    private final Stops stops;

    /** For a vehicle that may wait: its drive if it left at once, and made no stop. */
    private final Trajectory unhindered;

    private State from;
    private StopCurve curve;
    private Trajectory trajectory;
    private int holds;

    DraftTrajectory(Course course, PlanStart start) {
        this.course = course;
        this.vehicle = course.vehicle();
        this.start = start;
        this.stops = requireNonNull(start.stopsAhead(course));
        this.from = start.state();
        this.curve = runFrom(from);
        this.trajectory = trace(curve, null);
        this.unhindered = (start.driven().isEmpty() && stops.isEmpty()) || !start.mayWait()
                ? trajectory
                : course.profile().driveFrom(from);
    }

    Trajectory trajectory() {
        return trajectory;
    }

    /** Makes up for a shortfall, and says whether the vehicle still can. */
    boolean giveWay(Shortfall shortfall) {
        double blockedM = shortfall.positionM();
        double reachS = trajectory.reachTimeS(blockedM);
        double allowedS = reachS + Math.max(0, shortfall.earlyS()) + SPARE_S;
        boolean onRoadByThen = reachS > from.timeS();
        // What the vehicle does then was commanded a little earlier.
        double lagS = Math.min(vehicle.smoothingS() / 2, Math.max(0, reachS - from.timeS()));
        State state = trajectory.commandOrSelf().stateAt(reachS - lagS);
        // A hold at or before the start is a later start, which blocks nobody meanwhile.
        boolean holdsOnRoad = state.positionM() - vehicle.runUpM(state.speedMps()) > from.positionM() + SPARE_S;
        if (onRoadByThen && (!start.mayWait() || (holdsOnRoad && holds++ < MAX_HOLDS))) {
            double generousS = reachS + lossAheadS(reachS - lagS);
            // The braking for a hold may itself come too close. Any progress will do, as the next step mends that.
            if ((generousS > allowedS && take(holdAtSpeed(state, generousS - lagS), blockedM, reachS + SPARE_S / 2))
                    || take(holdAtSpeed(state, allowedS - lagS), blockedM, reachS + SPARE_S / 2)) {
                return true;
            }
        }
        if (start.mayWait()) {
            departAt(allowedS - (unhindered.reachTimeS(blockedM) - unhindered.startS()));
            return true;
        }
        return onRoadByThen && take(holdWithShortRunUp(blockedM, state, allowedS), blockedM, allowedS - SPARE_S);
    }

    /** Adopts the hold if it keeps the reach from the position until that instant. */
    private boolean take(@Nullable StopCurve hold, double positionM, double untilS) {
        if (hold == null) {
            return false;
        }
        StopCurve heldCurve = curve.behind(hold);
        Trajectory held = trace(heldCurve, trajectory);
        if (held.reachTimeS(positionM) < untilS) {
            return false;
        }
        curve = heldCurve;
        trajectory = held;
        return true;
    }

    /**
     * If the vehicle is braking for a hold at that instant, about how much time it is going to lose. Losing that a
     * little earlier costs nothing, and saves creeping up on a leader in many small dips.
     */
    private double lossAheadS(double timeS) {
        Trajectory command = trajectory.commandOrSelf();
        int index = command.indexAt(timeS + SPARE_S);
        if (command.arc(index).accelerationMps2() >= 0 || index + 1 == command.size()) {
            return 0;
        }
        State state = command.stateAt(timeS);
        Arc slowest = command.arc(index + 1);
        if (slowest.speedMps() > course.profile().speedMps(slowest.positionM()) - SPARE_S || !stops.isEmpty()) {
            return 0;
        }
        int recovered = index + 1;
        while (recovered + 1 < command.size() && command.arc(recovered).accelerationMps2() <= 0) {
            recovered++;
        }
        State end = command.stateAt(command.arcEndS(recovered));
        return end.timeS() - course.profile().trajectoryFrom(state).passTimeS(end.positionM());
    }

    private void departAt(double timeS) {
        from = from.at(Math.max(timeS, from.timeS() + SPARE_S));
        curve = runFrom(from).behind(curve);
        trajectory = trace(curve, null);
    }

    /** The hold that brings the vehicle to the same state at a later instant, unless it is too close for that. */
    private @Nullable StopCurve holdAtSpeed(State state, double timeS) {
        double standM = state.positionM() - vehicle.runUpM(state.speedMps());
        double leaveS = timeS - state.speedMps() / vehicle.accelerationMps2();
        StopCurve hold = runFrom(new State(leaveS, standM, 0));
        return hold.admits(from) ? hold : null;
    }

    /** The hold with the longest run-up that the vehicle can still brake for. */
    private @Nullable StopCurve holdWithShortRunUp(double blockedM, State state, double allowedS) {
        double tooFarBackM = state.positionM() - vehicle.runUpM(state.speedMps());
        double standM = Math.min(
                from.positionM() + vehicle.brakingDistanceM(from.speedMps()), blockedM - vehicle.gapM() - SPARE_S);
        StopCurve best = standM > tooFarBackM ? holdAt(standM, blockedM, allowedS) : null;
        for (int i = 0; i < BISECTIONS && best != null; i++) {
            double middleM = (tooFarBackM + standM) / 2;
            StopCurve hold = holdAt(middleM, blockedM, allowedS);
            if (hold == null) {
                tooFarBackM = middleM;
            } else {
                standM = middleM;
                best = hold;
            }
        }
        return best;
    }

    private @Nullable StopCurve holdAt(double standM, double blockedM, double allowedS) {
        if (standM >= course.route().lengthM()) {
            return null;
        }
        double runUpS = course.profile().driveFrom(new State(0, standM, 0)).reachTimeS(blockedM);
        StopCurve hold = runFrom(new State(allowedS - runUpS, standM, 0));
        return hold.admits(from) ? hold : null;
    }

    private StopCurve runFrom(State state) {
        return StopCurve.of(vehicle, course.profile().runFrom(state));
    }

    private Trajectory trace(StopCurve traced, @Nullable Trajectory before) {
        Stops.Run run = stops.run(vehicle, course.profile(), traced, from, start.standingSinceS());
        List<Arc> planned = run.arcs();
        double endM = run.endM(course.route().lengthM());
        if (vehicle.build() != null) {
            planned.addAll(0, start.commanded());
            return run.trimmed(smoothed(planned, before, endM));
        }
        planned.addAll(0, start.driven());
        return run.trimmed(Trajectory.until(vehicle, planned, endM));
    }

    /** A hold changes the command from some instant on, and what comes before that need not be smoothed again. */
    private Trajectory smoothed(List<Arc> command, @Nullable Trajectory before, double endM) {
        Trajectory known = before == null ? null : before.command();
        double changedS = known == null ? from.timeS() : Math.min(known.firstDifferenceS(command), known.endS());
        return before == null || changedS <= from.timeS()
                ? Smoothing.follow(vehicle, start.driven(), command, from.timeS(), endM)
                : Smoothing.follow(vehicle, before.arcsBefore(changedS), command, changedS, endM);
    }
}
