package dev.interlace.server.dispatch.trip;

/** How one vehicle has taken its plans, and so how much notice the next needs and when it is worth sending. */
public final class LinkTiming {
    /** More notice than this would not help a vehicle that refuses everything. */
    private static final double MAX_ALLOWANCE_S = 30;

    private static final double MIN_ALLOWANCE_S = 0.05;

    /** A change that displaces others waits for their answers in turn. */
    private static final int ROUND_TRIPS_OF_NOTICE = 2;

    private double roundTripS;
    private double allowanceS;
    private double notFollowedS = Double.NEGATIVE_INFINITY;
    private double refusedS = Double.NEGATIVE_INFINITY;

    void measured(double latestRoundTripS) {
        roundTripS = Math.min(MAX_ALLOWANCE_S, latestRoundTripS);
    }

    /** The least time in which a plan can be expected to get there. */
    public double oneWayS() {
        return roundTripS / 2;
    }

    /** How long before it takes effect a plan should be ready. */
    public double noticeS() {
        return ROUND_TRIPS_OF_NOTICE * roundTripS + allowanceS;
    }

    /** The same for a vehicle that has just joined. */
    public static double firstNoticeS(double roundTripS) {
        LinkTiming fresh = new LinkTiming();
        fresh.measured(roundTripS);
        return fresh.noticeS();
    }

    /** When the vehicle last refused a plan. */
    public double refusedS() {
        return refusedS;
    }

    public void planWasRefused(double nowS) {
        planWasLate();
        refusedS = nowS;
    }

    /** When a vehicle that accepts plans and stays where it is last did so. */
    public double notFollowedS() {
        return notFollowedS;
    }

    public void planWasNotFollowed(double nowS) {
        notFollowedS = nowS;
    }

    public void planWasLate() {
        allowanceS = Math.min(MAX_ALLOWANCE_S, Math.max(MIN_ALLOWANCE_S, 2 * allowanceS + roundTripS));
    }

    public void planWasInTime() {
        allowanceS /= 2;
    }
}
