package dev.interlace.sdk;

/** Tells a trip's listener when the clock's error bound leaves the vehicle's tolerance, and when it is back. */
final class ClockWatch {
    /** Leaves room for drift until the next exchange. */
    private static final double SHARE_TO_START = 0.9;

    private final double toleranceS;
    private final TripListener listener;
    private boolean warned;

    ClockWatch(double toleranceS, TripListener listener) {
        this.toleranceS = toleranceS;
        this.listener = listener;
    }

    boolean isGoodToStart(ServerClock clock) {
        // A tolerance out of range is the server's to refuse, by name.
        return !(toleranceS >= 0.01) || clock.errorS() <= SHARE_TO_START * toleranceS;
    }

    /** For a vehicle that waits for a better estimate. */
    void warn(ServerClock clock) {
        if (!warned) {
            warned = true;
            double errorS = clock.errorS();
            Callbacks.run(() -> listener.onClockUnreliable(errorS));
        }
    }

    void check(ServerClock clock) {
        if (clock.errorS() > toleranceS) {
            warn(clock);
        } else if (warned && isGoodToStart(clock)) {
            warned = false;
            Callbacks.run(listener::onClockReliable);
        }
    }
}
