package dev.interlace.simulator.faults;

import dev.interlace.v1.DriveRequest;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.ServerCall.Listener;
import io.grpc.Status;
import org.jspecify.annotations.Nullable;

/**
 * A call over a {@link Radio}. Everything travels with a delay, the start and the end of the call included, so the
 * server can hold a stream for alive long after the vehicle has left it. Confined to the scheduler.
 */
final class FaultyCall<Q, A> extends ClientCall<Q, A> {
    private static final Status BROKEN = Status.UNAVAILABLE.withDescription("the radio link broke");

    private final ClientCall<Q, A> real;
    private final Radio radio;
    private final Timeline time;
    private final DelayLine up;
    private final DelayLine down;
    private @Nullable Listener<A> listener;
    private boolean over;

    FaultyCall(ClientCall<Q, A> real, Radio radio, Timeline time) {
        this.real = real;
        this.radio = radio;
        this.time = time;
        this.up = new DelayLine(radio, time);
        this.down = new DelayLine(radio, time);
    }

    @Override
    public void start(Listener<A> responses, Metadata headers) {
        listener = responses;
        if (over) {
            time.after(0, () -> responses.onClose(BROKEN, new Metadata()));
        }
        travel(up, () -> real.start(new Receiver(responses), headers));
    }

    @Override
    public void request(int messages) {
        travel(up, () -> real.request(messages));
    }

    @Override
    public void sendMessage(Q message) {
        risk(up, () -> {
            real.sendMessage(message);
            if (message instanceof DriveRequest request && request.hasJoin()) {
                radio.setJoined(this, true);
            }
        });
    }

    @Override
    public void halfClose() {
        travel(up, real::halfClose);
    }

    @Override
    public boolean isReady() {
        return !over;
    }

    @Override
    public void cancel(@Nullable String message, @Nullable Throwable cause) {
        end(Status.CANCELLED.withDescription(message).withCause(cause));
    }

    /** See {@link Radio#holdUplink}. The link counts as down until the next Join gets through. */
    void holdUplink(double durationS) {
        if (durationS > 0 && !over) {
            up.hold(durationS);
            radio.setJoined(this, false);
        }
    }

    /** Breaks the stream, with all that is under way on it. */
    void snap() {
        end(BROKEN);
    }

    private void end(Status status) {
        if (over) {
            return;
        }
        over = true;
        radio.setJoined(this, false);
        if (!up.isHeld()) {
            up.clear();
        }
        down.clear();
        up.add(() -> real.cancel("the vehicle has left the stream", null));
        Listener<A> responses = listener;
        if (responses != null) {
            time.after(0, () -> responses.onClose(status, new Metadata()));
        }
    }

    private void travel(DelayLine line, Runnable delivery) {
        if (!over) {
            line.add(delivery);
        }
    }

    /** Sends a message, which may arrive once, twice or not at all. */
    private void risk(DelayLine line, Runnable delivery) {
        travel(line, () -> {
            if (radio.drops()) {
                snap();
                return;
            }
            delivery.run();
            if (!over && radio.duplicates()) {
                delivery.run();
            }
        });
    }

    private final class Receiver extends Listener<A> {
        private final Listener<A> responses;

        Receiver(Listener<A> responses) {
            this.responses = responses;
        }

        @Override
        public void onMessage(A message) {
            risk(down, () -> responses.onMessage(message));
        }

        @Override
        public void onClose(Status status, Metadata trailers) {
            travel(down, () -> end(status));
        }
    }
}
