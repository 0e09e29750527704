package dev.interlace.server.rpc;

import dev.interlace.v1.AddMemberRequest;
import dev.interlace.v1.Member;
import dev.interlace.v1.MemberRole;
import io.grpc.Status;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * What an operator can see of the server itself, and decide about it. Each future completes when the decision is
 * stored, or fails with a gRPC status. The defaults are those of a server that stores nothing. Thread-safe.
 */
public interface ServerControl {
    ServerControl NONE = new ServerControl() {};

    default boolean isDraining() {
        return false;
    }

    default List<Member> members() {
        return List.of();
    }

    /** Those that are down, or should vote and do not yet. */
    default List<String> missingMemberIds() {
        return members().stream()
                .filter(member -> !member.getUp() || member.getRole() == MemberRole.MEMBER_ROLE_JOINING)
                .map(Member::getMemberId)
                .toList();
    }

    default CompletableFuture<?> setDraining(boolean draining) {
        return refused();
    }

    default CompletableFuture<?> addMember(AddMemberRequest member) {
        return refused();
    }

    default CompletableFuture<?> removeMember(String id) {
        return refused();
    }

    default CompletableFuture<?> handOver(String id) {
        return refused();
    }

    private static CompletableFuture<?> refused() {
        return CompletableFuture.failedFuture(Status.FAILED_PRECONDITION
                .withDescription("this server runs inside another program, and stores nothing")
                .asException());
    }
}
