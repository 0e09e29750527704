package dev.interlace.server.ground;

/**
 * Bounds on the pairs of front positions, mine and theirs, at which two bodies overlap.
 *
 * @param myLeadM the most by which my position exceeds theirs
 * @param theirLeadM the most by which theirs exceeds mine
 */
record Overlap(double myFromM, double myToM, double theirFromM, double theirToM, double myLeadM, double theirLeadM) {

    /** The same, as the other vehicle sees it. */
    @SuppressWarnings("ArgumentSelectionDefectChecker") // Swapping is the point.
    Overlap mirrored() {
        return new Overlap(theirFromM, theirToM, myFromM, myToM, theirLeadM, myLeadM);
    }

    /** For vehicles that may each be that far from the positions in their plans. */
    Overlap widened(double mineM, double theirsM) {
        return new Overlap(
                myFromM - mineM,
                myToM + mineM,
                theirFromM - theirsM,
                theirToM + theirsM,
                myLeadM + mineM + theirsM,
                theirLeadM + mineM + theirsM);
    }

    Overlap union(Overlap other) {
        return new Overlap(
                Math.min(myFromM, other.myFromM),
                Math.max(myToM, other.myToM),
                Math.min(theirFromM, other.theirFromM),
                Math.max(theirToM, other.theirToM),
                Math.max(myLeadM, other.myLeadM),
                Math.max(theirLeadM, other.theirLeadM));
    }

    boolean isWithin(double distanceM, Overlap other) {
        return other.myFromM <= myToM + distanceM
                && myFromM <= other.myToM + distanceM
                && other.theirFromM <= theirToM + distanceM
                && theirFromM <= other.theirToM + distanceM;
    }
}
