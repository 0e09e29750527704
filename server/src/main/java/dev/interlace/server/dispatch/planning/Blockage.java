package dev.interlace.server.dispatch.planning;

import dev.interlace.server.routing.Obstacles;
import dev.interlace.server.timetable.Plan;
import org.jspecify.annotations.Nullable;

/** What holds one trip up, and the tries to get it a plan. It starts afresh once the trip has a way again. */
final class Blockage {
    /** A vehicle on the road that gets no plan is tried again after this long, and twice as long each time. */
    static final double FIRST_RETRY_S = 0.25;

    private static final double LONGEST_RETRY_S = 4;

    /** About half a minute of them. */
    private static final int MANY_TRIES = 12;

    /** Between two moves of one vehicle, the others get time to see what the first has changed. */
    private static final double PAUSE_S = 0.2;

    /** What was in the way at the last try. */
    private @Nullable Obstacles obstacles;

    /** What the vehicle has been told that it waits for. */
    private String cause = "";

    /** It waits for itself through others, and none of them has been able to move for a long time. */
    private boolean locked;

    private @Nullable Plan lookedAt;
    private int failedTries;
    private double retryS;
    private double movedS = Double.NEGATIVE_INFINITY;

    void clear() {
        suspend();
        lookedAt = null;
        failedTries = 0;
    }

    void suspend() {
        obstacles = null;
        cause = "";
        locked = false;
    }

    void found(Obstacles found, String toldCause) {
        obstacles = found;
        cause = toldCause;
    }

    @Nullable
    Obstacles obstacles() {
        return obstacles;
    }

    boolean isBy(long tripKey) {
        return obstacles != null && obstacles.include(tripKey);
    }

    String cause() {
        return cause;
    }

    void forgetCause() {
        cause = "";
    }

    boolean isLocked() {
        return locked;
    }

    void setLocked(boolean isLocked) {
        locked = isLocked;
    }

    /** Whether it has lasted though the trip's own route is clear, as vehicles stand on the others that it tried. */
    boolean hasLastedOffItsRoute() {
        return hasLasted() && obstacles != null && obstacles.areAllElsewhere();
    }

    boolean hasLasted() {
        return failedTries > MANY_TRIES;
    }

    /** Counts a try, and says whether the next, at {@link #retryS}, needs a new timer. */
    boolean countTry(double nowS) {
        double dueS = nowS + Math.min(LONGEST_RETRY_S, Math.scalb(FIRST_RETRY_S, failedTries++));
        boolean sooner = retryS <= nowS || dueS < retryS;
        retryS = sooner ? dueS : retryS;
        return sooner;
    }

    double retryS() {
        return retryS;
    }

    void gainedGround() {
        failedTries = 0;
    }

    void moved(double nowS) {
        movedS = nowS;
    }

    /** Notes that the trip is looked at with this plan, and says whether that is the first time. */
    boolean isFirstLookAt(Plan held) {
        boolean isFirst = !held.equals(lookedAt);
        lookedAt = held;
        return isFirst;
    }

    boolean mayMove(double nowS) {
        return nowS >= movedS + PAUSE_S;
    }
}
