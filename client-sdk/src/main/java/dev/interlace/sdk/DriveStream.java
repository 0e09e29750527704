package dev.interlace.sdk;

import dev.interlace.v1.ClockReply;
import dev.interlace.v1.ClockRequest;
import dev.interlace.v1.DriveRequest;
import dev.interlace.v1.DriveResponse;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * One Drive call and its clock exchange, which is also its heartbeat. Once it has broken or been closed it tells its
 * owner nothing more. Confined to the scheduler.
 */
final class DriveStream extends ClientCall.Listener<DriveResponse> {
    static final String NO_ANSWER = "the server does not answer";

    /** Hears the stream. */
    interface Owner {
        void onClock(DriveStream stream, ServerClock clock);

        void onEnded(TripEnd end);

        /** Any other kind. The clock is the one that this stream's server has named. */
        void onMessage(DriveResponse response, ServerClock clock);

        /** A reply is overdue. The stream may be dead, or only slow. */
        void onSlow(DriveStream stream);

        void onBroken(DriveStream stream, String cause);
    }

    private final ClientContext context;
    private final Owner owner;
    private final ClientCall<DriveRequest, DriveResponse> call;
    private final Queue<DriveResponse> early = new ArrayDeque<>();
    private boolean open = true;
    private long pingId;
    private long pingSentNanos;
    private boolean awaitingReply;
    private @Nullable ServerClock clock;
    private @Nullable DriveRequest waitingReport;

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
        if (request.hasHalt()) {
            // A report from before the Halt would be judged against the motion after it.
            waitingReport = null;
        }
        if (open) {
            call.sendMessage(request);
        }
    }

    /** Sends a report as soon as it would not queue, unless a newer one has come by then. */
    void report(DriveRequest report) {
        waitingReport = report;
        onReady();
    }

    @Override
    public void onReady() {
        DriveRequest report = waitingReport;
        if (open && report != null && call.isReady()) {
            waitingReport = null;
            call.sendMessage(report);
        }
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
        context.scheduler().schedule(() -> checkReply(id), context.connection().patienceNanos());
    }

    /** Ends the call, leaving a moment for what has been sent to get through. */
    void close() {
        if (open) {
            open = false;
            call.halfClose();
            context.scheduler().schedule(() -> call.cancel("the trip is over", null), Connection.LINGER_NANOS);
        }
    }

    /** Ends the call at once. */
    void abort(String cause) {
        open = false;
        call.cancel(cause, null);
    }

    @Override
    public void onMessage(DriveResponse response) {
        if (!open) {
            return;
        }
        if (response.hasClock()) {
            onClockReply(response.getClock());
        } else if (response.hasEnded()) {
            owner.onEnded(Messages.tripEnd(response.getEnded()));
        } else if (clock == null) {
            // A plan does not name its clock, so it waits until this stream has, and what follows it waits too.
            early.add(response);
        } else {
            owner.onMessage(response, clock);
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
        context.connection().measured(context.scheduler().nanoTime() - pingSentNanos);
        context.scheduler()
                .schedule(() -> pingAfter(reply.getId()), context.connection().heartbeatNanos());
        owner.onClock(this, clock);
        while (!early.isEmpty()) {
            onMessage(early.remove());
        }
    }

    private void pingAfter(long id) {
        if (id == pingId) {
            ping();
        }
    }

    private void checkReply(long id) {
        if (!open || !awaitingReply || id != pingId) {
            return;
        }
        long leftNanos = Connection.REPLY_TIMEOUT_NANOS - (context.scheduler().nanoTime() - pingSentNanos);
        if (leftNanos > 0) {
            context.scheduler().schedule(() -> checkReply(id), leftNanos);
            owner.onSlow(this);
        } else {
            context.connection().noteSilence();
            fail(NO_ANSWER);
        }
    }

    private void fail(String cause) {
        if (open) {
            abort(cause);
            owner.onBroken(this, cause);
        }
    }
}
