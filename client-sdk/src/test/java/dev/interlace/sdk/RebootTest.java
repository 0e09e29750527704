package dev.interlace.sdk;

import static dev.interlace.sdk.Plans.resuming;
import static dev.interlace.sdk.Plans.standing;
import static dev.interlace.sdk.Plans.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

/** A vehicle that has kept nothing but its request and its secret. */
class RebootTest extends TripFixture {
    private Trip rebootedAtTenSeconds() {
        time.advance(10);
        Trip trip = start(request().secret(new byte[20]).priority(20));
        server.heard();
        return trip;
    }

    private void remindOfStandstill() {
        remind(standing(7, 50).setVersion(1).setReplacesVersion(0).setHaltNumber(4));
    }

    @Test
    void takesUpItsPlanWithoutAnswering() {
        Trip trip = rebootedAtTenSeconds();
        remind(steady(1));
        remind(steady(1));

        assertThat(server.joins.get(0).getTripSecret().toByteArray()).isEqualTo(new byte[20]);
        assertThat(server.joins.get(0).getPriority()).isEqualTo(20);
        assertThat(server.heard()).isEmpty();
        assertThat(events).containsExactly("route [a, b]", "trajectory 1");
        assertThat(trip.setpoint().orElseThrow().xM()).isEqualTo(90);
    }

    @Test
    void canReportTheRepairOfABreakdownThatItHasForgotten() {
        Trip trip = rebootedAtTenSeconds();
        remindOfStandstill();
        trip.repaired();
        time.advance(0);
        send(resuming(12).setHaltNumber(5));

        assertThat(server.heard()).containsExactly("halt 5 holding 1 order 0: 10.00 s 50.00 m 0.00 m/s", "accept 2");
    }

    @Test
    void aBreakdownBeforeTheReminderAppliesToIt() {
        Trip trip = rebootedAtTenSeconds();
        trip.breakDown();
        time.advance(0);
        remind(steady(1).setHaltNumber(2));

        assertThat(server.heard()).endsWith("halt 3 holding 1 order 0 broken: 10.00 s 90.00 m 10.00 m/s");
        assertThat(positionM(trip, 20)).isEqualTo(100);
    }

    @Test
    void closingBeforeTheReminderCancelsNothing() {
        rebootedAtTenSeconds();
        client.close();
        time.advance(5);

        assertThat(server.heard()).isEmpty();
        assertThat(events).containsExactly("end CLIENT_CLOSED");
    }

    @Test
    void cancellingBeforeTheReminderDoesNotWaitForEver() {
        Trip trip = rebootedAtTenSeconds();
        trip.cancel();
        remindOfStandstill();

        assertThat(events).containsExactly("end CANCELLED");
    }

    @Test
    void getsItsPlanBackEvenOnAPoorClock() {
        server.replyDelayNanos = 400_000_000;
        Trip trip = rebootedAtTenSeconds();
        time.advance(8); // Twenty exchanges.
        remindOfStandstill();

        assertThat(server.heard()).containsExactly("join holding 0");
        assertThat(events).startsWith("unreliable");
        assertThat(trip.setpoint().orElseThrow().xM()).isEqualTo(50);
    }

    @Test
    void aShortSecretIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> request().secret(new byte[15]))
                .withMessage("a secret must have 16 to 64 bytes, not 15");
    }
}
