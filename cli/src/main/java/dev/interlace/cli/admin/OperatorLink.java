package dev.interlace.cli.admin;

import com.google.common.base.Throwables;
import dev.interlace.sdk.FailoverChannel;
import dev.interlace.server.input.InputException;
import dev.interlace.simulator.fleet.ServerLostException;
import dev.interlace.simulator.remote.ServerOptions;
import dev.interlace.v1.OperatorServiceGrpc;
import dev.interlace.v1.OperatorServiceGrpc.OperatorServiceBlockingStub;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Makes one command's calls under one deadline, and turns a failure into a line for the operator. */
final class OperatorLink {
    private OperatorLink() {}

    /**
     * Connects, makes the calls and disconnects.
     *
     * @throws InputException if the address is malformed or the server refuses the request
     * @throws ServerLostException if the server fails to answer
     */
    static <T> T call(ServerOptions server, Function<OperatorServiceBlockingStub, T> calls) {
        long timeoutS = server.timeout().toSeconds();
        try (FailoverChannel channel = server.channels().get()) {
            return calls.apply(
                    OperatorServiceGrpc.newBlockingStub(channel).withDeadlineAfter(timeoutS, TimeUnit.SECONDS));
        } catch (StatusRuntimeException e) {
            throw explain(e.getStatus(), server.name(), timeoutS);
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
