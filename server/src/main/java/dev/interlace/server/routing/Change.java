package dev.interlace.server.routing;

import java.util.List;

/**
 * New plans that fit together. Each may use ground from the present plans of the moves after it, and from no others.
 * So they can always be put into effect from the last to the first.
 *
 * @param costS what they add to the total travel time
 */
public record Change(List<Move> moves, double costS) {}
