package dev.interlace.sdk;

import dev.interlace.v1.ClockReply;
import dev.interlace.v1.ClockRequest;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One Drive call and its clock exchange, which is also its heartbeat. Once it has broken or been closed it tells its
 * owner nothing more. Confined to the scheduler.
 */
final class DriveStream extends ClientCall.Listener<DriveResponse> {
    private static final long PING_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(5);

    /** Hears the stream. */
    interface Owner {
        void onClock(ServerClock clock);

        /** The clock is the one that this stream's server has named. */
        void onPlan(dev.interlace.v1.Plan plan, ServerClock clock);

        void onEnded(TripEnd end);

        void onProblem(String detail);

        void onBroken(String cause);
    }

    private final ClientContext context;
    private final Owner owner;
    private final ClientCall<DriveRequest, DriveResponse> call;
    private boolean open = true;
    private long pingId;
    private long pingSentNanos;
    private boolean awaitingReply;
    private @Nullable ServerClock clock;
    private dev.interlace.v1.@Nullable Plan earlyPlan;

    DriveStream(ClientContext context, Owner owner) {
        this.context = context;
        this.owner = owner;
        this.call = context.connection().newCall(RouterServiceGrpc.getDriveMethod());
    }

    void start() {
        call.start(this, new Metadata());
        // Messages are handled as they come, so there is nothing to gain from asking for them one by one.
        call.request(Integer.MAX_VALUE);
        ping();
    }

    void send(DriveRequest request) {
        if (open) {
            call.sendMessage(request);
        }
    }

    /** Whether a message would leave now, and not queue. */
    boolean isReady() {
        return open && call.isReady();
    }

    /** Starts a clock exchange, unless one is under way. */
    void ping() {
        if (!open || awaitingReply) {
            return;
        }
        long id = ++pingId;
        awaitingReply = true;
        pingSentNanos = context.scheduler().nanoTime();
        send(DriveRequest.newBuilder()
                .setClock(ClockRequest.newBuilder().setId(id))
                .build());
        context.scheduler().schedule(() -> checkReply(id), Connection.REPLY_TIMEOUT_NANOS);
    }

    /** Ends the call, leaving a moment for what has been sent to get through. */
    void close() {
        if (open) {
            open = false;
            call.halfClose();
            context.scheduler().schedule(() -> call.cancel("the trip is over", null), Connection.LINGER_NANOS);
        }
    }

    @Override
    public void onMessage(DriveResponse response) {
        if (!open) {
            return;
        }
        switch (response.getMessageCase()) {
            case CLOCK -> onClockReply(response.getClock());
            case PLAN -> onPlan(response.getPlan());
            case ENDED -> owner.onEnded(Messages.tripEnd(response.getEnded()));
            case PROBLEM -> owner.onProblem(response.getProblem().getDetail());
            case STOP, WAITING, MESSAGE_NOT_SET -> {} // A kind from a later release.
        }
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
        fail(status.isOk() ? "the server closed the stream" : Messages.describe(status));
    }

    private void onClockReply(ClockReply reply) {
        if (!awaitingReply || reply.getId() != pingId) {
            return;
        }
        awaitingReply = false;
        try {
            clock = context.clocks().observe(pingSentNanos, reply);
        } catch (MalformedException e) {
            fail(String.valueOf(e.getMessage()));
            return;
        }
        context.scheduler().schedule(() -> pingAfter(reply.getId()), PING_INTERVAL_NANOS);
        owner.onClock(clock);
        dev.interlace.v1.Plan plan = earlyPlan;
        earlyPlan = null;
        if (open && plan != null) {
            onPlan(plan);
        }
    }

    /** A plan does not name its clock, so it cannot be judged until this stream has. */
    private void onPlan(dev.interlace.v1.Plan plan) {
        if (clock == null) {
            earlyPlan = plan;
        } else {
            owner.onPlan(plan, clock);
        }
    }

    private void pingAfter(long id) {
        if (id == pingId) {
            ping();
        }
    }

    private void checkReply(long id) {
        if (open && awaitingReply && id == pingId) {
            context.connection().abandonSocket();
            fail("the server does not answer");
        }
    }

    private void fail(String cause) {
        if (open) {
            open = false;
            call.cancel(cause, null);
            owner.onBroken(cause);
        }
    }
}
