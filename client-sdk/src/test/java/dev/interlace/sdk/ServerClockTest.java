package dev.interlace.sdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ServerClockTest {
    private final ManualScheduler time = new ManualScheduler();

    /** The server read 100 s during a round trip of 0.2 s that ends now. */
    private ServerClock clock(double rate, double drift) {
        time.advance(0.2);
        return new ServerClock(time, "test", rate, drift, 0, 100);
    }

    @Test
    void scalesTimeAndErrorByTheRateAndAddsDrift() {
        ServerClock clock = clock(10, 1e-4);
        time.advance(4.9);

        // 5 s after the middle of the exchange.
        assertThat(clock.nowS()).isCloseTo(100 + 10 * 5, within(1e-9));
        assertThat(clock.errorS()).isCloseTo(10 * (0.1 + 5e-4), within(1e-9));
        assertThat(clock.hasNotPassed(151.1)).isTrue();
        assertThat(clock.hasNotPassed(150.9)).isFalse();
    }

    @Test
    void keepsTheBetterExchange() {
        ServerClock clock = clock(1, 0);
        long sentNanos = time.nanoTime();
        time.advance(1);
        clock.observe(sentNanos, 100.2);

        assertThat(clock.nowS()).isCloseTo(101.1, within(1e-9));
        assertThat(clock.errorS()).isCloseTo(0.1, within(1e-9));
    }

    @Test
    void combinesAQuickWayThereWithAQuickWayBack() {
        ServerClock clock = clock(1, 0); // From 100 to 100.2 now.
        long sentNanos = time.nanoTime();
        time.advance(1); // From 101 to 101.2 now.
        clock.observe(sentNanos, 100.04); // From 100.04 to 101.04: a worse exchange, but a better upper bound.

        assertThat(clock.nowS()).isCloseTo(101.02, within(1e-8));
        assertThat(clock.errorS()).isCloseTo(0.02, within(1e-8));
    }

    @Test
    void believesAnExchangeThatContradictsABetterOne() {
        ServerClock clock = clock(1, 0);
        clock.observe(time.nanoTime() - 1_000_000_000, 500);

        assertThat(clock.nowS()).isCloseTo(500.5, within(1e-9));
    }

    @Test
    void worksACorrectionInSlowlyWhileAVehicleDrives() {
        ServerClock clock = clock(1, 0);
        clock.addDriver();
        clock.observe(time.nanoTime(), 100.0); // The estimate is 100.1, so 0.1 s has to go, at 1%: that takes 10 s.

        assertThat(clock.nowS()).isCloseTo(100.1, within(1e-9));
        time.advance(1);
        assertThat(clock.nowS()).isCloseTo(101.09, within(1e-9));
        assertThat(clock.errorS()).isCloseTo(0.09, within(1e-9));
        time.advance(10);
        assertThat(clock.nowS()).isCloseTo(111, within(1e-9));
        assertThat(clock.errorS()).isZero();
    }

    @Test
    void staysWithinItsErrorAndMovesForwardUnderRandomDelays() {
        Random random = new Random(1);
        ServerClock clock = new ServerClock(time, "test", 1, 1e-4, 0, 0);
        clock.addDriver();
        double serverPerNano = 1.00009e-9;
        for (int i = 0; i < 2000; i++) {
            long sentNanos = time.nanoTime();
            time.advance(0.3 * random.nextDouble());
            double readS = time.nanoTime() * serverPerNano;
            time.advance(0.3 * random.nextDouble());
            double beforeS = clock.nowS();
            clock.observe(sentNanos, readS);
            assertThat(clock.nowS()).isGreaterThanOrEqualTo(beforeS).isCloseTo(beforeS, within(1e-9));
            time.advance(5 * random.nextDouble());
            assertThat(clock.nowS()).isCloseTo(time.nanoTime() * serverPerNano, within(clock.errorS()));
        }
    }
}
