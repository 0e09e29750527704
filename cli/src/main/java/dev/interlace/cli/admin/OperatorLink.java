package dev.interlace.cli.admin;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.interlace.sdk.FailoverChannel;
import dev.interlace.server.input.InputException;
import dev.interlace.simulator.fleet.ServerLostException;
import dev.interlace.simulator.remote.ServerOptions;
import dev.interlace.v1.OperatorServiceGrpc;
import dev.interlace.v1.OperatorServiceGrpc.OperatorServiceBlockingStub;
import io.grpc.Deadline;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;

/** Makes one command's calls under one deadline, and turns a failure into a line for the operator. */
final class OperatorLink {
    private static final Duration POLL = Duration.ofMillis(200);

    private OperatorLink() {}

    /**
     * Connects, makes the calls and disconnects.
     *
     * @throws InputException if the address is malformed or the server refuses the request
     * @throws ServerLostException if the server fails to answer
     */
    static <T> T call(ServerOptions server, Function<OperatorServiceBlockingStub, T> calls) {
        long timeoutS = server.timeout().toSeconds();
        Deadline deadline = Deadline.after(timeoutS, TimeUnit.SECONDS);
        while (true) {
            try (FailoverChannel channel = server.channels().get()) {
                return calls.apply(OperatorServiceGrpc.newBlockingStub(channel).withDeadline(deadline));
            } catch (StatusRuntimeException e) {
                if (!mayBeElecting(e.getStatus(), server) || deadline.timeRemaining(TimeUnit.SECONDS) < 1) {
                    throw explain(e.getStatus(), server.name(), timeoutS);
                }
                Uninterruptibles.sleepUninterruptibly(POLL);
            }
        }
    }

    /** One address at which nobody listens is more likely a mistake than a change of leader. */
    private static boolean mayBeElecting(Status status, ServerOptions server) {
        return status.getCode() == Status.Code.UNAVAILABLE
                && (status.getCause() == null || server.name().contains(","));
    }

    static Duration patience(int waitS) {
        if (waitS < 0) {
            throw new InputException("--wait is " + waitS + " and must not be negative");
        }
        return Duration.ofSeconds(waitS);
    }

    /** Repeats a call until its answer is the one wanted. Each try has the usual deadline. */
    static <T> T await(
            ServerOptions server,
            Function<OperatorServiceBlockingStub, T> call,
            Predicate<T> isDone,
            Duration patience,
            Function<T, String> complaint) {
        long dueNanos = System.nanoTime() + patience.toNanos();
        for (T answer = call(server, call); ; answer = call(server, call)) {
            if (isDone.test(answer)) {
                return answer;
            }
            if (System.nanoTime() - dueNanos > 0) {
                throw new ServerLostException("after " + patience.toSeconds() + " s, " + complaint.apply(answer));
            }
            Uninterruptibles.sleepUninterruptibly(POLL);
        }
    }

    private static RuntimeException explain(Status status, String server, long timeoutS) {
        Throwable cause = status.getCause();
        String said = cause != null ? Throwables.getRootCause(cause).getMessage() : status.getDescription();
        String detail = said == null ? status.getCode().name() : TextTable.printable(said);
        String who = "the server at " + server;
        return switch (status.getCode()) {
            case NOT_FOUND, FAILED_PRECONDITION, INVALID_ARGUMENT, PERMISSION_DENIED, UNAUTHENTICATED ->
                new InputException(detail);
            case DEADLINE_EXCEEDED ->
                new ServerLostException(who + " did not answer in " + timeoutS + " s; it may still act on the request");
            case UNAVAILABLE -> new ServerLostException(who + " is out of reach: " + detail);
            default -> new ServerLostException(who + " failed with " + status.getCode() + ": " + detail);
        };
    }
}
