package dev.interlace.server.network;

import java.util.List;

/**
 * The outline of an intersection as the map draws it, which takes in its footways.
 *
 * @param footways their outlines, where the map has them
 * @param footwayWidthM how wide a rim to take as footway where it does not
 */
public record IntersectionArea(Polyline outline, List<Polyline> footways, double footwayWidthM) {}
