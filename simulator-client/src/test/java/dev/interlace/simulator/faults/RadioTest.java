package dev.interlace.simulator.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.simulator.embedded.EmbeddedWorld;
import dev.interlace.simulator.fleet.World;
import dev.interlace.v1.ClockReply;
import dev.interlace.v1.GetClockRequest;
import dev.interlace.v1.GetClockResponse;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class RadioTest {
    private final World world =
            new EmbeddedWorld((loop, server) -> server.addService(new RouterServiceGrpc.RouterServiceImplBase() {
                @Override
                public void getClock(GetClockRequest request, StreamObserver<GetClockResponse> answer) {
                    answer.onNext(GetClockResponse.newBuilder()
                            .setClock(ClockReply.newBuilder().setRate(1))
                            .build());
                    answer.onCompleted();
                }
            }));

    @AfterEach
    void close() {
        world.close();
    }

    private DelayLine line(LinkFaults faults) {
        return new DelayLine(new Radio(faults, world, new SplittableRandom(1)), world);
    }

    @Test
    void messagesAreLateByUpToTheLatencyAndKeepTheirOrder() {
        DelayLine line = line(new LinkFaults(0, 0.3, 0, 0, 0, 100));
        List<Integer> arrived = new ArrayList<>();
        for (int i = 0; i < 100; i++) {
            int number = i;
            line.add(() -> arrived.add(number));
        }

        world.advanceTo(0.15);
        assertThat(arrived).hasSizeLessThan(50);
        world.advanceTo(0.3);
        assertThat(arrived).hasSize(100).isSorted();
    }

    @Test
    void anOutageHoldsMessagesUntilItsEnd() {
        // At this rate the first outage starts within a millisecond. Healing cuts the second short.
        DelayLine line = line(new LinkFaults(0, 0, 0, 1e5, 10, 15));
        List<Long> arrivedS = new ArrayList<>();
        for (double sentS : new double[] {1, 12, 20}) {
            world.after(sentS, () -> line.add(() -> arrivedS.add(Math.round(world.nowS()))));
        }

        world.advanceTo(30);

        assertThat(arrivedS).containsExactly(10L, 15L, 20L);
    }

    @Test
    void aSkewedClockIsOffAndDriftsWithinItsPromise() {
        SkewedScheduler clock = new SkewedScheduler(world.scheduler(), 30, new SplittableRandom(1));
        long startNanos = clock.nanoTime();
        List<Long> elapsedNanos = new ArrayList<>();
        clock.schedule(() -> elapsedNanos.add(clock.nanoTime() - startNanos), 1_000_000_000_000L);

        world.advanceTo(2000);

        assertThat(Math.abs(startNanos / 1e9)).isStrictlyBetween(0.0, 30.0);
        assertThat(Math.abs((clock.nanoTime() - startNanos) / 1e9 - 2000)).isStrictlyBetween(0.0, 0.2);
        assertThat(elapsedNanos.get(0) - 1_000_000_000_000L).isBetween(0L, 5L);
    }
}
