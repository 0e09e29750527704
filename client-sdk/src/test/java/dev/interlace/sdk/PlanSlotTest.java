package dev.interlace.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class PlanSlotTest {
    private final ManualScheduler time = new ManualScheduler();
    private final PlanSlot slot = new PlanSlot();

    @Test
    void aWriterThatPausesPastTheDeadlineLosesToAReader() throws MalformedException {
        Plan old = Plans.read(Plans.steady(0), time);
        slot.offer(old, () -> true);
        AtomicBoolean late = new AtomicBoolean();
        AtomicReference<Plan> driven = new AtomicReference<>();

        boolean accepted = slot.offer(Plans.read(Plans.faster(0), time), () -> {
            if (late.getAndSet(true)) {
                return false;
            }
            // The writer has found that there is time. It pauses; the deadline passes; the control loop reads.
            driven.set(CompletableFuture.supplyAsync(slot::get).join());
            return true;
        });

        assertThat(driven.get()).isSameAs(old);
        assertThat(accepted).isFalse();
        assertThat(slot.get()).isSameAs(old);
    }

    @Test
    void aStopStartsWhereAReaderThatOvertookTheWriterFoundIt() throws MalformedException {
        slot.offer(Plans.read(Plans.steady(0), time), () -> true);
        time.advance(1);
        AtomicBoolean paused = new AtomicBoolean();
        AtomicReference<Plan> driven = new AtomicReference<>();

        Plan stopped = slot.halt(plan -> {
            Plan braked = plan.stoppedBefore(0);
            if (!paused.getAndSet(true)) {
                // The writer would brake at 1 s. It pauses, and the control loop reads at 2 s.
                time.advance(1);
                driven.set(CompletableFuture.supplyAsync(slot::get).join());
            }
            return braked;
        });

        assertThat(stopped).isSameAs(driven.get());
        assertThat(driven.get().braking()).isEqualTo(new Braking(new State(2, 20, 10), 5, false));
    }

    @Test
    void cannotBeWithdrawnAtTheInstantOfDeparture() throws MalformedException {
        Plan plan = Plans.read(Plans.steady(1), time);
        slot.offer(plan, () -> true);
        time.advance(1);

        assertThat(slot.withdraw()).isFalse();
        assertThat(slot.get()).isSameAs(plan);
    }
}
