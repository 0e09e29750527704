package dev.interlace.server.coordination;

/** An allowance of search steps. It bounds the cost of a join in a way that, unlike a time limit, is repeatable. */
public final class StepBudget {
    private long stepsLeft;

    public StepBudget(long steps) {
        stepsLeft = steps;
    }

    public static StepBudget unlimited() {
        return new StepBudget(Long.MAX_VALUE);
    }

    public boolean isSpent() {
        return stepsLeft <= 0;
    }

    void spend() {
        stepsLeft--;
    }
}
