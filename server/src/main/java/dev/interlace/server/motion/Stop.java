package dev.interlace.server.motion;

/** A standstill that a trip asks for. It lasts for the duration, and at least until the instant. */
public record Stop(double durationS, double untilS) {}
