package dev.interlace.simulator.faults;

import java.util.ArrayList;
import java.util.List;

/** When a vehicle and the server could reach each other about its trip. Instants are the server's. Thread-safe. */
public final class LinkAvailability {
    private static final double LATELY_S = 3;

    private record Span(double fromS, double toS) {}

    private final double latencyS;
    private final List<Span> past = new ArrayList<>();
    private double upSinceS = Double.POSITIVE_INFINITY;

    public LinkAvailability(double latencyS) {
        this.latencyS = latencyS;
    }

    /** For a link that has no faults. */
    public static LinkAvailability unbroken() {
        LinkAvailability coverage = new LinkAvailability(0);
        coverage.set(true, Double.NEGATIVE_INFINITY);
        return coverage;
    }

    public synchronized void set(boolean up, double timeS) {
        if (up) {
            upSinceS = Math.min(upSinceS, timeS);
        } else if (upSinceS <= timeS) {
            past.add(new Span(upSinceS, timeS));
            upSinceS = Double.POSITIVE_INFINITY;
        }
    }

    /** Whether it had been down for that long at some time in the last few seconds before an instant. */
    public synchronized boolean wasDownFor(double durationS, double timeS) {
        double downSinceS = past.isEmpty()
                ? Double.POSITIVE_INFINITY
                : past.get(past.size() - 1).toS();
        return upSinceS >= timeS - LATELY_S && Math.min(upSinceS, timeS) - downSinceS >= durationS;
    }

    /** The longest that a message takes while the link is up. */
    public double latencyS() {
        return latencyS;
    }

    /**
     * By when news had certainly got through, given that it is repeated on each new stream.
     *
     * @param intervalS how long the sender may wait before it speaks
     * @return infinity if the link is down and has not let it through yet
     */
    public synchronized double deliveredByS(double newsS, double intervalS) {
        for (Span span : past) {
            double deliveredS = Math.max(newsS, span.fromS) + intervalS + latencyS;
            if (deliveredS < span.toS) {
                return deliveredS;
            }
        }
        return Math.max(newsS, upSinceS) + intervalS + latencyS;
    }
}
