package dev.interlace.server.interlocking;

import dev.interlace.server.ground.SweptPath;

/**
 * Grants ground to vehicles, and never the same to two.
 *
 * <p>A vehicle holds a {@link Grant} for each path that it might be on. A grant grows at its front only over ground
 * that no other vehicle holds. It shrinks only on the vehicle's own word: that it has passed a position, that it will
 * stop short of one, or that it is not on that path. So vehicles that keep within their grants cannot touch, whatever
 * was planned and whenever messages come. Positions are those of the front bumper. Not thread-safe.
 */
public final class Interlocking {
    /** Kept between two grants, so that rounding cannot make them touch. */
    private static final double CLEARANCE_M = 0.01;

    private final Occupancy granted = new Occupancy();

    /** A grant of no ground, for a vehicle whose front is at that position or will enter the road there. */
    public Grant open(long vehicle, SweptPath path, double fromM) {
        return new Grant(granted.entryFor(vehicle), path, fromM);
    }

    /** All that a vehicle's body sweeps from the last position that it has confirmed to its limit. */
    public static final class Grant {
        private final Occupancy.Entry ground;
        private final SweptPath path;
        private double confirmedM;
        private double limitM = Double.NEGATIVE_INFINITY;

        private Grant(Occupancy.Entry ground, SweptPath path, double confirmedM) {
            this.ground = ground;
            this.path = path;
            this.confirmedM = confirmedM;
        }

        public double confirmedM() {
            return confirmedM;
        }

        /** Minus infinity while it holds no ground. */
        public double limitM() {
            return limitM;
        }

        /** Moves the limit on to a position, or as near to it as other vehicles' grants allow. */
        public void extendTowards(double wantedM) {
            double fromM = Math.max(confirmedM, limitM);
            double contactM =
                    ground.contactsM(path.between(fromM, wantedM)).min().orElse(Double.POSITIVE_INFINITY);
            double freeM = Math.min(wantedM, contactM - CLEARANCE_M);
            if (freeM >= fromM) {
                hold(confirmedM, freeM);
            }
        }

        /** The vehicle says that it has passed a position. */
        public void confirm(double positionM) {
            double passedM = Math.min(positionM, limitM);
            if (passedM > confirmedM) {
                hold(passedM, limitM);
            }
        }

        /** The vehicle says that it will not pass a position. */
        public void retractTo(double positionM) {
            if (positionM < limitM) {
                hold(Math.min(confirmedM, positionM), positionM);
            }
        }

        /**
         * Holds the ground up to a position without asking whether it is free. This is for ground that the vehicle may
         * be using already, under another of its grants or an earlier server's. It gives the vehicle no new right.
         */
        public void assume(double positionM) {
            hold(Math.min(confirmedM, positionM), positionM);
        }

        /** The vehicle is not on this path, and will not be. */
        public void release() {
            hold(confirmedM, Double.NEGATIVE_INFINITY);
        }

        private void hold(double fromM, double toM) {
            confirmedM = fromM;
            limitM = toM;
            ground.set(path.between(fromM, toM));
        }
    }
}
