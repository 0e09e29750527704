package dev.interlace.sdk;

import static dev.interlace.sdk.Plans.steady;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The car tolerates an error of 0.05 s, and the error bound grows by 100 ppm. */
class ClockToleranceTest extends TripFixture {
    @Test
    void waitsOffTheRoadUntilTheEstimateIsGood() {
        server.replyDelayNanos = 400_000_000; // An error of 0.2 s.
        start(request());
        time.advance(30);
        assertThat(server.heard()).isEmpty();
        assertThat(events).containsExactly("unreliable");

        server.replyDelayNanos = 0;
        time.advance(2);
        assertThat(server.heard()).containsExactly("join holding 0");
        assertThat(events).containsExactly("unreliable", "reliable");
    }

    @Test
    void refusesAFirstPlanOnceTheEstimateHasDecayed() {
        start(request());
        server.replyDelayNanos = 400_000_000;
        // The server reads its clock last, so only the upper bound decays: by 0.12 s, which is an error of 0.06 s.
        time.advance(1200);
        send(steady(1300));
        server.replyDelayNanos = 0;
        time.advance(2);
        send(steady(1300).setVersion(2));

        assertThat(server.heard()).containsExactly("join holding 0", "refuse 1 holding 0 NOT_READY", "accept 2");
        assertThat(events).startsWith("unreliable", "reliable");
    }

    @Test
    void warnsOnceWhenAnOutageOutlastsTheTolerance() {
        Trip trip = startPlanned();
        time.advance(5);
        trip.breakDown();
        server.silent = true;
        time.advance(495); // 0.05 s / 100 ppm = 500 s.
        assertThat(events).containsExactly("trajectory 1", "lost");

        time.advance(100);
        server.endSilence();
        time.advance(2);
        assertThat(events).containsExactly("trajectory 1", "lost", "unreliable", "restored", "reliable");
    }
}
