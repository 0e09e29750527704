package dev.interlace.simulator.control;

/** The motion that a controller follows. It is defined at every instant. */
@FunctionalInterface
public interface Reference {
    /** The pose, speed and curvature of the middle of the rear axle. */
    record Target(double xM, double yM, double headingRad, double speedMps, double curvaturePerM) {
        public double yawRateRadps() {
            return speedMps * curvaturePerM;
        }

        public double lateralMps2() {
            return speedMps * yawRateRadps();
        }

        /** That share of the straight way to another, with the heading turned the shorter way round. */
        public Target towards(Target other, double share) {
            return new Target(
                    xM + share * (other.xM - xM),
                    yM + share * (other.yM - yM),
                    headingRad + share * Angles.wrapped(other.headingRad - headingRad),
                    speedMps + share * (other.speedMps - speedMps),
                    curvaturePerM + share * (other.curvaturePerM - curvaturePerM));
        }

        /** Where steady speed and steering lead in a short time, which may be negative. */
        public Target after(double durationS) {
            double turnRad = curvaturePerM * speedMps * durationS;
            double chordM = turnRad == 0 ? speedMps * durationS : 2 * Math.sin(turnRad / 2) / curvaturePerM;
            return new Target(
                    xM + chordM * Math.cos(headingRad + turnRad / 2),
                    yM + chordM * Math.sin(headingRad + turnRad / 2),
                    headingRad + turnRad,
                    speedMps,
                    curvaturePerM);
        }
    }

    Target at(double timeS);
}
