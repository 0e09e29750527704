package dev.interlace.simulator.fleet;

/** What the vehicles of one fleet share. */
record Depot(World world, Fleet.Settings settings, Stage stage, LinkStatistics links, Blame blame) {}
