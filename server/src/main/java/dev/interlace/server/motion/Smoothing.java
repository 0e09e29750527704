package dev.interlace.server.motion;

import java.util.ArrayList;
import java.util.List;

/**
 * Limits jerk. Planning works on a <em>command</em>: arcs of constant acceleration, as for an ideal vehicle. A vehicle
 * with a build drives the mean of the command's positions over the last {@link Vehicle#smoothingS()}.
 *
 * <p>The mean keeps every bound on speed and acceleration that the command has, and its jerk is the difference of two
 * accelerations over that time. It trails the command by half that time, and stands where the command stands. A change
 * to the command leaves all that came before as it was. Before its first arc, a command counts as steady.
 */
public final class Smoothing {
    private static final double SAME_INSTANT_S = 1e-9;

    private Smoothing() {}

    /**
     * What a vehicle drives under a command, until its front gets to {@code endM} or it stands for good.
     *
     * @param driven the motion before {@code fromS}, which must have come from the same command
     * @param command its last arc goes on for ever
     */
    public static Trajectory follow(Vehicle vehicle, List<Arc> driven, List<Arc> command, double fromS, double endM) {
        double windowS = vehicle.smoothingS();
        List<Arc> arcs = new ArrayList<>(driven.size() + 2 * command.size());
        arcs.addAll(driven);
        // The window takes in the command's arcs from the oldest to the newest; -1 is the time before the first.
        int oldest = -1;
        int newest = -1;
        for (double timeS = fromS; timeS < Double.POSITIVE_INFINITY; ) {
            while (startS(command, newest + 1) <= timeS + SAME_INSTANT_S) {
                newest++;
            }
            while (startS(command, oldest + 1) + windowS <= timeS + SAME_INSTANT_S) {
                oldest++;
            }
            Arc arc = mean(command, oldest, newest, timeS, windowS);
            if (!arc.isStandstill()
                    || arcs.isEmpty()
                    || !arcs.get(arcs.size() - 1).isStandstill()) {
                arcs.add(arc);
            }
            timeS = arc.positionM() > endM
                    ? Double.POSITIVE_INFINITY
                    : Math.min(startS(command, newest + 1), startS(command, oldest + 1) + windowS);
        }
        Arc last = arcs.get(arcs.size() - 1);
        Trajectory smooth = last.isStandstill() && last.positionM() <= endM
                ? new Trajectory(vehicle, arcs, Trajectory.FOR_EVER_S)
                : Trajectory.until(vehicle, arcs, endM);
        return smooth.commandedBy(new Trajectory(vehicle, command, smooth.endS()));
    }

    private static double startS(List<Arc> command, int index) {
        return index < command.size() ? command.get(index).timeS() : Double.POSITIVE_INFINITY;
    }

    /** The mean of the oldest arc as if it went on, and of what each later step in acceleration adds to that. */
    private static Arc mean(List<Arc> command, int oldest, int newest, double timeS, double windowS) {
        Arc base = command.get(Math.max(0, oldest));
        double acceleration = oldest < 0 ? 0 : base.accelerationMps2();
        double middleS = timeS - windowS / 2 - base.timeS();
        double positionM = Cubics.value(base.positionM(), base.speedMps(), acceleration, 0, middleS)
                + acceleration * windowS * windowS / 24;
        double speedMps = base.speedMps() + acceleration * middleS;
        double jerk = 0;
        double before = acceleration;
        for (int i = oldest + 1; i <= newest; i++) {
            double step = (command.get(i).accelerationMps2() - before) / windowS;
            double sinceS = timeS - command.get(i).timeS();
            positionM += step * sinceS * sinceS * sinceS / 6;
            speedMps += step * sinceS * sinceS / 2;
            acceleration += step * sinceS;
            jerk += step;
            before = command.get(i).accelerationMps2();
        }
        return new Arc(timeS, positionM, speedMps, acceleration, jerk);
    }
}
