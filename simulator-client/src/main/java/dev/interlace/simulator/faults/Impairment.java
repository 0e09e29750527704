package dev.interlace.simulator.faults;

import dev.interlace.sdk.Plan;

/** What keeps a vehicle from driving as fast as its setpoints. Instants are on the clock that it drives by. */
public sealed interface Impairment {
    /** The fastest that the vehicle goes at that instant; infinite once this is over. */
    double maxSpeedMps(double timeS);

    /** It brakes at a constant rate, and stands until something else takes this one's place. */
    record HardStop(double startS, double speedMps, double decelerationMps2) implements Impairment {
        @Override
        public double maxSpeedMps(double timeS) {
            return Math.max(0, speedMps - decelerationMps2 * Math.max(0, timeS - startS));
        }
    }

    /**
     * It drives at a share of the speed that a plan has at the same place, and is then late everywhere.
     *
     * @param rampS how long it takes to fall to that share
     */
    record Slow(Plan plan, double startS, double rampS, double durationS, double share) implements Impairment {
        private static final double DIP_S = 2.5;

        /** What the {@code slow} event does. */
        public static Slow byAFifth(Plan plan, double startS) {
            return new Slow(plan, startS, 2, 10, 0.8);
        }

        /** A loss of power over a few seconds, which makes it about that much late: under 1.5 s. */
        public static Slow dip(Plan plan, double startS, double lateS) {
            return new Slow(plan, startS, DIP_S, 1.5 * DIP_S, 1 - lateS / DIP_S);
        }

        @Override
        public double maxSpeedMps(double timeS) {
            double sinceS = Math.max(0, timeS - startS);
            if (sinceS > durationS) {
                return Double.POSITIVE_INFINITY;
            }
            double rampedS = Math.min(sinceS, rampS);
            double lateS = (1 - share) * (rampedS * rampedS / (2 * rampS) + sinceS - rampedS);
            double planS = Math.max(plan.departureTimeS(), Math.min(timeS - lateS, plan.arrivalTimeS()));
            return (1 - (1 - share) * rampedS / rampS)
                    * plan.setpointAt(planS).orElseThrow().speedMps();
        }
    }
}
