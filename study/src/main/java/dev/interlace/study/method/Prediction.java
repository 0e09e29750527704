package dev.interlace.study.method;

import java.util.List;

/**
 * What Algorithm 3 expects to happen.
 *
 * @param journeys complete, in the order in which they were given
 */
public record Prediction(List<PredictedTrip> journeys, double totalTravelTimeS) {}
