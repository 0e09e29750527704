package dev.interlace.server.dispatch.trip;

/**
 * What is remembered of a trip beside its plans. The numbers tell a repeated message from a new one.
 *
 * @param haltedOnVersion the version of the plan from which the vehicle last braked
 * @param warned whether it has been warned of danger since it last accepted a plan
 * @param missedOrder whether it would have been ordered to stop, had it been in reach
 * @param abandoned whether it has asked to leave the road before its destination
 * @param clashedS when its plan was last found in a clash that nobody could stop for
 */
public record TripHistory(
        long lastVersionSent,
        long haltNumber,
        long haltedOnVersion,
        long orderNumber,
        long redirectNumber,
        boolean warned,
        boolean missedOrder,
        boolean abandoned,
        double clashedS) {

    static final TripHistory NONE = new TripHistory(0, 0, 0, 0, 0, false, false, false, Double.NEGATIVE_INFINITY);

    TripHistory withVersionSent(long version) {
        return new TripHistory(
                version,
                haltNumber,
                haltedOnVersion,
                orderNumber,
                redirectNumber,
                warned,
                missedOrder,
                abandoned,
                clashedS);
    }

    TripHistory withHalt(long number, long version) {
        return new TripHistory(
                lastVersionSent,
                number,
                version,
                orderNumber,
                redirectNumber,
                warned,
                missedOrder,
                abandoned,
                clashedS);
    }

    TripHistory withNextOrder() {
        return new TripHistory(
                lastVersionSent,
                haltNumber,
                haltedOnVersion,
                orderNumber + 1,
                redirectNumber,
                warned,
                missedOrder,
                abandoned,
                clashedS);
    }

    TripHistory withRedirect(long number, boolean nowAbandoned) {
        return new TripHistory(
                lastVersionSent,
                haltNumber,
                haltedOnVersion,
                orderNumber,
                number,
                warned,
                missedOrder,
                nowAbandoned,
                clashedS);
    }

    TripHistory withWarned(boolean nowWarned) {
        return new TripHistory(
                lastVersionSent,
                haltNumber,
                haltedOnVersion,
                orderNumber,
                redirectNumber,
                nowWarned,
                missedOrder,
                abandoned,
                clashedS);
    }

    TripHistory withMissedOrder(boolean missed) {
        return new TripHistory(
                lastVersionSent,
                haltNumber,
                haltedOnVersion,
                orderNumber,
                redirectNumber,
                warned,
                missed,
                abandoned,
                clashedS);
    }

    TripHistory withClashAt(double timeS) {
        return new TripHistory(
                lastVersionSent,
                haltNumber,
                haltedOnVersion,
                orderNumber,
                redirectNumber,
                warned,
                missedOrder,
                abandoned,
                timeS);
    }
}
