package dev.interlace.sdk;

/** What the trips of one client share. */
record ClientContext(Scheduler scheduler, Connection connection, ClockKeeper clocks) {}
