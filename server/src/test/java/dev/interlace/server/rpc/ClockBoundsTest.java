package dev.interlace.server.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.interlace.v1.ClockReply;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import org.junit.jupiter.api.Test;

class ClockBoundsTest {
    /** The leader's clock runs at 4 times the member's, give or take the drift, and each way takes up to 30 ms. */
    @Test
    void theLeadersClockReadsTheToldTimeBetweenEachRequestAndItsReply() {
        Random random = new Random(1);
        for (int run = 0; run < 200; run++) {
            double rate = 4 * (1 + random.nextDouble(-190e-6, 190e-6));
            LongToDoubleFunction leaderS = nanos -> 100 + rate * nanos / 1e9;
            ClockBounds bounds = null;
            long nanos = 0;
            for (int probe = 0; probe < 20; probe++) {
                long readNanos = nanos + random.nextInt(30_000_000);
                long backNanos = readNanos + random.nextInt(30_000_000);
                ClockReply reading = ClockReply.newBuilder()
                        .setRate(4)
                        .setServerTimeS(leaderS.applyAsDouble(readNanos))
                        .build();
                ClockBounds fresh = ClockBounds.of(reading, nanos, backNanos);
                bounds = bounds == null ? fresh : bounds.narrowedBy(fresh);
                nanos = backNanos + random.nextLong(5_000_000_000L);

                assertThat(bounds.replyTo(1, nanos).getServerTimeS())
                        .isBetween(
                                leaderS.applyAsDouble(nanos), leaderS.applyAsDouble(nanos + bounds.holdNanos(nanos)));
                assertThat(bounds.holdNanos(nanos)).isLessThan(63_000_000);
            }
        }
    }
}
