package dev.interlace.simulator.faults;

import java.util.ArrayDeque;
import java.util.Queue;

/** One direction of a stream. As with TCP, nothing overtakes, and an outage holds things up without losing them. */
final class DelayLine {
    private static final class Delivery {
        private final Runnable action;
        private boolean due;

        Delivery(Runnable action) {
            this.action = action;
        }
    }

    private final Radio radio;
    private final Timeline time;
    private final Queue<Delivery> underWay = new ArrayDeque<>();
    private double heldUntilS = Double.NEGATIVE_INFINITY;

    DelayLine(Radio radio, Timeline time) {
        this.radio = radio;
        this.time = time;
    }

    void add(Runnable action) {
        Delivery delivery = new Delivery(action);
        underWay.add(delivery);
        time.after(Math.max(radio.delayS(), heldUntilS - time.nowS()), () -> {
            delivery.due = true;
            deliver();
        });
    }

    /** What is added from now on comes no sooner than this long from now, and is not lost. */
    void hold(double durationS) {
        heldUntilS = time.nowS() + durationS;
    }

    boolean isHeld() {
        return time.nowS() < heldUntilS;
    }

    /** Loses everything that is under way. */
    void clear() {
        underWay.clear();
    }

    private void deliver() {
        while (!underWay.isEmpty() && underWay.element().due) {
            if (radio.isSilent()) {
                radio.afterSilence(this::deliver);
                return;
            }
            underWay.remove().action.run();
        }
    }
}
