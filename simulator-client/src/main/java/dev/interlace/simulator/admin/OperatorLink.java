package dev.interlace.simulator.admin;

import com.google.common.base.Throwables;
import com.google.common.net.HostAndPort;
import dev.interlace.server.input.InputException;
import dev.interlace.simulator.fleet.ServerLostException;
import dev.interlace.v1.OperatorServiceGrpc;
import dev.interlace.v1.OperatorServiceGrpc.OperatorServiceBlockingStub;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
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
    static <T> T call(String server, int timeoutS, Function<OperatorServiceBlockingStub, T> calls) {
        ManagedChannel channel = open(server);
        try {
            return calls.apply(
                    OperatorServiceGrpc.newBlockingStub(channel).withDeadlineAfter(timeoutS, TimeUnit.SECONDS));
        } catch (StatusRuntimeException e) {
            throw explain(e.getStatus(), server, timeoutS);
        } finally {
            channel.shutdownNow();
        }
    }

    private static ManagedChannel open(String server) {
        try {
            HostAndPort address = HostAndPort.fromString(server);
            if (address.getPortOrDefault(0) > 0 && address.getHost().matches("[\\w.:%-]+")) {
                return Grpc.newChannelBuilderForAddress(
                                address.getHost(), address.getPort(), InsecureChannelCredentials.create())
                        .build();
            }
        } catch (IllegalArgumentException e) {
            throw malformed(server);
        }
        throw malformed(server);
    }

    private static InputException malformed(String server) {
        return new InputException("--server must be one HOST:PORT, not \"" + TextTable.printable(server) + "\"");
    }

    private static RuntimeException explain(Status status, String server, int timeoutS) {
        Throwable cause = status.getCause();
        String said = cause != null ? Throwables.getRootCause(cause).getMessage() : status.getDescription();
        String detail = said == null ? status.getCode().name() : TextTable.printable(said);
        String who = "the server at " + server;
        return switch (status.getCode()) {
            case NOT_FOUND, FAILED_PRECONDITION, INVALID_ARGUMENT -> new InputException(detail);
            case DEADLINE_EXCEEDED ->
                new ServerLostException(who + " did not answer in " + timeoutS + " s; it may still act on the request");
            case UNAVAILABLE -> new ServerLostException(who + " is out of reach: " + detail);
            default -> new ServerLostException(who + " failed with " + status.getCode() + ": " + detail);
        };
    }
}
