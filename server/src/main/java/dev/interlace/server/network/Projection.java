package dev.interlace.server.network;

/**
 * How a map lies on the earth: a place's coordinates are its projected ones plus the offset.
 *
 * @param proj the projection, in the notation of the PROJ library
 */
public record Projection(String proj, Point offset) {}
