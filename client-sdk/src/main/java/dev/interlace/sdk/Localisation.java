package dev.interlace.sdk;

/** A measurement held against the whole of a plan's path, for a vehicle that may be anywhere on it. */
record Localisation(PlanGeometry geometry, ToleranceCheck tolerance, Motion motion, Measurement seen) {
    /** Further from a place than this and its accuracy, a vehicle is not there. */
    private static final double ELSEWHERE_M = 1;

    /** How far from its entry a vehicle may wait beside the road, and how far past its limit it is looked for. */
    private static final double NEARBY_M = 30;

    boolean isOnPath() {
        return isNear(offPathM());
    }

    /** How far the front bumper is from the path, anywhere along it. */
    double offPathM() {
        return offPathM(geometry.lengthM());
    }

    private double offPathM(double untilM) {
        return Math.abs(geometry.nearest(seen.front(), untilM / 2, untilM / 2).leftM());
    }

    /** How far it is from its setpoint, or from the nearer end of the motion. */
    double offSetpointM() {
        return distanceM(plannedM());
    }

    boolean isAtStart() {
        return isNear(offStartM());
    }

    /** Whether it is off the road at its origin. One that may have arrived is taken to be at the nearer end. */
    boolean isYetToEnter(double limitM) {
        boolean mayHaveArrived = !isShortOfTheEnd(limitM);
        double offM = offPathM(mayHaveArrived ? geometry.lengthM() : Math.min(geometry.lengthM(), limitM + NEARBY_M));
        boolean isOffRoad = offStartM() <= NEARBY_M ? !isNear(offM) : offM > ToleranceCheck.IN_THE_WAY_M + accuracyM();
        return isOffRoad && (!mayHaveArrived || offStartM() < distanceM(geometry.lengthM()));
    }

    /** Whether a vehicle that has kept to that limit may have been stopped by it before it arrived. */
    boolean mayBeHeldBy(double limitM) {
        return limitM == Limit.UNKNOWN_M ? tolerance.isShortOfTheEnd(seen, seenM(limitM)) : isShortOfTheEnd(limitM);
    }

    /** Whether a limit is known, and keeps the vehicle from arriving. */
    private boolean isShortOfTheEnd(double limitM) {
        return limitM > Limit.UNKNOWN_M && limitM < geometry.lengthM() - Limit.ROUNDING_M;
    }

    /** Whether braking at that rate keeps to a limit, to within its tolerance. */
    boolean canStopBy(double limitM, double decelerationMps2) {
        double standM =
                new State(seen.timeS(), tolerance.positionOf(seen, limitM), seen.speedMps()).standM(decelerationMps2);
        return Math.min(standM, geometry.lengthM()) <= limitM + tolerance.alongM() + accuracyM();
    }

    /**
     * The state at an instant for a stop to start from, if the vehicle has kept its speed as far as its limit allows.
     */
    State stateAt(double timeS, double limitM, double emergencyMps2) {
        double speedMps = Math.max(0, seen.speedMps());
        double seenM = seenM(limitM);
        // The ground beyond the stop is given away, and allows for an error of one tolerance.
        double unsureM = Double.isFinite(limitM) ? Math.max(0, accuracyM() - tolerance.alongM()) : 0;
        double furthestM = seenM + unsureM + speedMps * (timeS - seen.timeS());
        double brakingM = new State(timeS, 0, speedMps).standM(emergencyMps2);
        double positionM =
                isShortOfTheEnd(limitM) ? Math.min(furthestM, lastBrakingM(seenM, limitM - brakingM)) : furthestM;
        return new State(timeS, Math.max(tolerance.entryM(), Math.min(positionM, geometry.lengthM())), speedMps);
    }

    private double seenM(double limitM) {
        return limitM > Limit.UNKNOWN_M
                ? tolerance.positionOf(seen, Math.min(limitM, plannedM()))
                : tolerance.positionBeforeArrivalOf(seen, plannedM());
    }

    /** A vehicle that is past the place to brake by no more than its tolerance must not get that tolerance again. */
    private double lastBrakingM(double seenM, double forLimitM) {
        return seenM <= forLimitM + tolerance.alongM() + accuracyM() ? forLimitM : seenM;
    }

    private double accuracyM() {
        return ToleranceCheck.accuracyM(seen);
    }

    private double plannedM() {
        return motion.stateAt(seen.timeS()).positionM();
    }

    private double offStartM() {
        return distanceM(motion.stateAt(motion.startTimeS()).positionM());
    }

    private double distanceM(double positionM) {
        return geometry.pointAt(positionM).distanceM(seen.front());
    }

    private boolean isNear(double distanceM) {
        return distanceM <= ELSEWHERE_M + accuracyM();
    }
}
