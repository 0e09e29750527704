package dev.interlace.simulator.control;

/** The motion that a controller follows. It is defined at every instant. */
@FunctionalInterface
public interface Reference {
    /** The pose, speed and curvature of the middle of the rear axle. */
    record Target(double xM, double yM, double headingRad, double speedMps, double curvaturePerM) {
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

    /** Of {@link #at}, which may cost more. */
    default double speedMps(double timeS) {
        return at(timeS).speedMps();
    }

    /** Of {@link #at}, which may cost more. */
    default double curvaturePerM(double timeS) {
        return at(timeS).curvaturePerM();
    }
}
