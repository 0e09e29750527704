package dev.interlace.server.dispatch.link;

import com.google.common.hash.HashCode;
import dev.interlace.server.routing.Itinerary;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * Starts a trip, or resumes the one with the same id and secret.
 *
 * @param secret a digest of the trip's secret
 * @param heldVersion the last version that the vehicle accepted, or 0
 * @param haltNumber of its latest halt, if it says
 * @param sentAfterS an instant that the vehicle had heard from the server when it sent this, if it says
 */
public record JoinRequest(
        String vehicleId,
        HashCode secret,
        long heldVersion,
        boolean resumeOnly,
        double roundTripS,
        Itinerary itinerary,
        OptionalLong haltNumber,
        OptionalDouble sentAfterS) {}
