package dev.interlace.server.rpc;

import com.google.protobuf.Any;
import com.google.rpc.Code;
import dev.interlace.v1.NotLeader;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.protobuf.StatusProto;
import java.util.Objects;

/**
 * Why this server does not plan just now.
 *
 * @param leaderAddress where clients should go instead, or empty
 */
public record Unavailable(String cause, String leaderAddress) {
    private static final Metadata.Key<String> LEADER =
            Metadata.Key.of("interlace-leader", Metadata.ASCII_STRING_MARSHALLER);

    public static Unavailable because(String cause) {
        return new Unavailable(cause, "");
    }

    Status status() {
        return Status.UNAVAILABLE.withDescription(cause);
    }

    StatusException exception() {
        return status().asException(trailers());
    }

    Metadata trailers() {
        if (leaderAddress.isEmpty()) {
            return new Metadata();
        }
        com.google.rpc.Status details = com.google.rpc.Status.newBuilder()
                .setCode(Code.UNAVAILABLE_VALUE)
                .setMessage(cause)
                .addDetails(Any.pack(
                        NotLeader.newBuilder().setLeaderAddress(leaderAddress).build()))
                .build();
        Metadata trailers = Objects.requireNonNull(
                StatusProto.toStatusRuntimeException(details).getTrailers());
        trailers.put(LEADER, leaderAddress);
        return trailers;
    }
}
