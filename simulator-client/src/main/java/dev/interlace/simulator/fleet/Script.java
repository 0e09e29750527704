package dev.interlace.simulator.fleet;

/** Makes things happen during a run. */
public interface Script {
    Script NONE = new Script() {
        @Override
        public void start(ScriptTarget stage) {}

        @Override
        public double endS() {
            return Double.NEGATIVE_INFINITY;
        }
    };

    /** Called once, on the scheduler, before the first trip is launched. */
    void start(ScriptTarget stage);

    /** Until this instant on the demand's clock, a vehicle that is stuck may yet be freed. */
    double endS();

    /** Whether it may cut a vehicle's power, for which that needs a radio even if links have no faults. */
    default boolean cutsPower() {
        return false;
    }
}
