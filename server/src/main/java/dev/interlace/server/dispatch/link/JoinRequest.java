package dev.interlace.server.dispatch.link;

import com.google.common.hash.HashCode;
import dev.interlace.server.routing.Itinerary;

/**
 * Starts a trip, or resumes the one with the same id and secret.
 *
 * @param secret a digest of the trip's secret
 * @param heldVersion the last version that the vehicle accepted, or 0
 */
public record JoinRequest(
        String vehicleId,
        HashCode secret,
        long heldVersion,
        boolean resumeOnly,
        double roundTripS,
        Itinerary itinerary) {}
