package dev.interlace.sdk;

/** How a trip ended. Immutable. */
public final class TripEnd {
    /** Why a trip is over, or never began. Later releases may add reasons, so give a switch a default. */
    public enum Reason {
        /** The vehicle has driven its plan to the end. */
        ARRIVED,
        /** {@link Trip#cancel()} succeeded, or the vehicle has left the road after {@link Trip#abandon()}. */
        CANCELLED,
        /** A part of the request is missing or out of range. */
        INVALID_REQUEST,
        /** The map has no such edge as the request names, or no lane near its coordinates. */
        UNKNOWN_PLACE,
        /** No lanes that this vehicle may use lead to the destination. */
        NO_ROUTE,
        /** Another trip is running under this vehicle's id. */
        DUPLICATE_ID,
        /**
         * The server lost the trip, for example by starting afresh, and the vehicle has no plan to its destination. One
         * that is held on the road keeps the setpoints of its standstill.
         */
        UNKNOWN_TRIP,
        /** The server could not make a plan that the vehicle accepted. */
        FAILED,
        /** An operator has said that the vehicle is off the road, as after a tow. It has no more setpoints. */
        CLEARED,
        /** The client's certificate does not cover this vehicle's id, or priority. */
        NOT_PERMITTED,
        /** The server has too many trips or joins, or too little disk. Ask again later. */
        OVER_LIMIT,
        /** {@link InterlaceClient#close()} was called. A vehicle on the road can still drive its plan. */
        CLIENT_CLOSED,
        /** The server gave a reason that this release does not know. */
        OTHER
    }

    private final Reason reason;
    private final String detail;

    TripEnd(Reason reason, String detail) {
        this.reason = reason;
        this.detail = detail;
    }

    /** The cause, for programs. */
    public Reason reason() {
        return reason;
    }

    /** The cause, for people. May be empty. */
    public String detail() {
        return detail;
    }

    @Override
    public String toString() {
        return detail.isEmpty() ? reason.toString() : reason + ": " + detail;
    }
}
