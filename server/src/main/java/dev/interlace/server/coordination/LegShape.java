package dev.interlace.server.coordination;

/** How a vehicle loses the time that it must. */
public enum LegShape {
    /** Before an intersection, which it then crosses at the speed that the road allows. */
    FULL_SPEED,
    /**
     * The paper's: by one cubic from mid-block to mid-block, which leaves it slow. Its acceleration jumps, so it is for
     * ideal vehicles only.
     */
    CUBIC
}
