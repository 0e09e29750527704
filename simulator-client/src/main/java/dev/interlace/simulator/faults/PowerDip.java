package dev.interlace.simulator.faults;

import dev.interlace.simulator.control.Reference;

/**
 * A deviation from the plan: the vehicle loses power for a few seconds without knowing, and is then late everywhere.
 *
 * @param startS on the clock that the vehicle drives by
 * @param totalS how late it ends up; under 3 s, or it would have to reverse
 */
public record PowerDip(double startS, double totalS) {
    private static final double ONSET_S = 5;

    /** The instant of the plan whose place the vehicle is at. */
    public double planTimeS(double timeS) {
        double share = share(timeS);
        return timeS - totalS * share * share * (3 - 2 * share);
    }

    /** Its speed as a share of the plan's at that place. */
    public double pace(double timeS) {
        double share = share(timeS);
        return 1 - totalS / ONSET_S * 6 * share * (1 - share);
    }

    /** What a controller follows while it suffers this. */
    public Reference slowing(Reference planned) {
        return timeS -> {
            Reference.Target at = planned.at(planTimeS(timeS));
            return new Reference.Target(
                    at.xM(), at.yM(), at.headingRad(), at.speedMps() * pace(timeS), at.curvaturePerM());
        };
    }

    private double share(double timeS) {
        return Math.max(0, Math.min(1, (timeS - startS) / ONSET_S));
    }
}
