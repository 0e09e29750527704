package dev.interlace.sdk;

/** The server's order to stop, which the SDK has obeyed by the time that a listener hears of it. Immutable. */
public final class StopOrder {
    /** Why the vehicle must stop. Later releases may add reasons, so give a switch a default. */
    public enum Reason {
        /** Another vehicle stands in its way, or is about to. */
        BLOCKED,
        /** An edge of its route has been closed. */
        CLOSED,
        /** Its reports show that it has left its plan. The setpoints now brake from where it really is. */
        OFF_PLAN,
        /** The server gave a reason that this release does not know. */
        OTHER
    }

    private final Reason reason;
    private final boolean danger;
    private final String detail;
    private final boolean inTime;

    StopOrder(Reason reason, boolean danger, String detail, boolean inTime) {
        this.reason = reason;
        this.danger = danger;
        this.detail = detail;
        this.inTime = inTime;
    }

    /** The cause, for programs. */
    public Reason reason() {
        return reason;
    }

    /** The server expects that braking may not be enough. Do whatever else avoids a collision. */
    public boolean isDanger() {
        return danger;
    }

    /** The cause, for people. May be empty. */
    public String detail() {
        return detail;
    }

    /** False if the vehicle had to brake at once, as hard as it can, and will still stand beyond the server's limit. */
    public boolean isInTime() {
        return inTime;
    }

    @Override
    public String toString() {
        return detail.isEmpty() ? reason.toString() : reason + ": " + detail;
    }
}
