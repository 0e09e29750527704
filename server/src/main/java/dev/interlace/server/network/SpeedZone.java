package dev.interlace.server.network;

/** A stretch of front bumper positions with one speed limit. */
public record SpeedZone(double startM, double endM, double limitMps) {}
