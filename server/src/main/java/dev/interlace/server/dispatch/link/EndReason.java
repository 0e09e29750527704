package dev.interlace.server.dispatch.link;

/** Why a trip is over, or never began. */
public enum EndReason {
    ARRIVED,
    CANCELLED,
    INVALID_REQUEST,
    UNKNOWN_PLACE,
    NO_ROUTE,
    DUPLICATE_ID,
    UNKNOWN_TRIP,
    FAILED,
    CLEARED,
    NOT_PERMITTED,
    OVER_LIMIT
}
