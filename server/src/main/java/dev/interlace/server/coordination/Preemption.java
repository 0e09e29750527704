package dev.interlace.server.coordination;

import java.util.function.BooleanSupplier;

/** Lets a search be broken off for something that cannot wait. Planning books nothing, so nothing needs undoing. */
public final class Preemption {
    /** The search was broken off, and must be begun again. */
    public static final class Preempted extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private Preempted() {
            super(null, null, false, false);
        }
    }

    private BooleanSupplier due = () -> false;

    /** Runs some planning, and says whether it got to its end before the condition came true. */
    public boolean runUnless(BooleanSupplier condition, Runnable planning) {
        due = condition;
        try {
            planning.run();
            return true;
        } catch (Preempted e) {
            return false;
        } finally {
            due = () -> false;
        }
    }

    /** Planning calls this between its steps. */
    public void check() {
        if (due.getAsBoolean()) {
            throw new Preempted();
        }
    }
}
