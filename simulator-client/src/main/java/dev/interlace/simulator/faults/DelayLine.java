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

    DelayLine(Radio radio, Timeline time) {
        this.radio = radio;
        this.time = time;
    }

    void add(Runnable action) {
        Delivery delivery = new Delivery(action);
        underWay.add(delivery);
        time.after(radio.delayS(), () -> {
            delivery.due = true;
            deliver();
        });
    }

    /** Loses everything that is under way. */
    void clear() {
        underWay.clear();
    }

    private void deliver() {
        while (!underWay.isEmpty() && underWay.element().due) {
            if (radio.isSilent()) {
                time.after(radio.silenceLeftS(), this::deliver);
                return;
            }
            underWay.remove().action.run();
        }
    }
}
