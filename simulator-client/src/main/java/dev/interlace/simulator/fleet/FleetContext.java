package dev.interlace.simulator.fleet;

/** What the vehicles of one fleet share. */
record FleetContext(World world, Fleet.Settings settings, ScriptTarget stage, LinkStatistics links, Blame blame) {}
