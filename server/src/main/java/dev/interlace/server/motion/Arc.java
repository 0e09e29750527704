package dev.interlace.server.motion;

/** Motion with constant jerk from a starting state: position is a cubic in time. */
public record Arc(double timeS, double positionM, double speedMps, double accelerationMps2, double jerkMps3) {

    /** An arc of constant acceleration. */
    public static Arc from(State start, double accelerationMps2) {
        return new Arc(start.timeS(), start.positionM(), start.speedMps(), accelerationMps2, 0);
    }

    /** The one cubic that joins two states. Of all motions that do, it needs the least energy. */
    public static Arc between(State start, State end) {
        double durationS = end.timeS() - start.timeS();
        double meanMps = (end.positionM() - start.positionM()) / durationS;
        double acceleration = (6 * meanMps - 4 * start.speedMps() - 2 * end.speedMps()) / durationS;
        double jerk = 6 * (start.speedMps() + end.speedMps() - 2 * meanMps) / (durationS * durationS);
        return new Arc(start.timeS(), start.positionM(), start.speedMps(), acceleration, jerk);
    }

    public boolean isStandstill() {
        return speedMps == 0 && accelerationMps2 == 0 && jerkMps3 == 0;
    }

    public double positionAt(double atS) {
        return Cubics.value(positionM, speedMps, accelerationMps2, jerkMps3, atS - timeS);
    }

    public double speedAt(double atS) {
        return Cubics.value(speedMps, accelerationMps2, jerkMps3, 0, atS - timeS);
    }

    public double accelerationAt(double atS) {
        return accelerationMps2 + jerkMps3 * (atS - timeS);
    }

    public State stateAt(double atS) {
        return new State(atS, positionAt(atS), Math.max(0, speedAt(atS)));
    }

    /** The same motion, described from another instant. */
    public Arc restartedAt(double atS) {
        return new Arc(atS, positionAt(atS), speedAt(atS), accelerationAt(atS), jerkMps3);
    }

    /** The highest speed between two instants. */
    public double maxSpeedMps(double fromS, double toS) {
        return speedAt(fromS + Cubics.argMax(accelerationAt(fromS), jerkMps3, 0, toS - fromS));
    }

    /** The lowest speed between two instants. */
    public double minSpeedMps(double fromS, double toS) {
        return speedAt(fromS + Cubics.argMax(-accelerationAt(fromS), -jerkMps3, 0, toS - fromS));
    }

    /** Whether the acceleration stays in a range from the start of the arc until that instant. */
    public boolean staysWithin(double minMps2, double maxMps2, double endS) {
        double last = accelerationAt(endS);
        return Math.min(accelerationMps2, last) >= minMps2 && Math.max(accelerationMps2, last) <= maxMps2;
    }

    /** Half the integral of acceleration squared, from the start of the arc. */
    public double energyUntil(double endS) {
        double first = accelerationMps2;
        double last = accelerationAt(endS);
        return (endS - timeS) * (first * first + first * last + last * last) / 6;
    }
}
