package dev.interlace.server.group;

import com.google.common.collect.Sets;
import dev.interlace.server.members.GetStatusRequest;
import dev.interlace.server.members.LogState;
import dev.interlace.server.storage.Membership;
import dev.interlace.server.storage.RaftMember;
import dev.interlace.server.storage.StoreSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.ratis.thirdparty.io.grpc.CallOptions;
import org.apache.ratis.thirdparty.io.grpc.ManagedChannel;
import org.apache.ratis.thirdparty.io.grpc.Status;
import org.apache.ratis.thirdparty.io.grpc.StatusRuntimeException;
import org.apache.ratis.thirdparty.io.grpc.stub.ClientCalls;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * Finds out, for a member with an empty directory, whether its group is new. It is if a majority has no log and no
 * member that answers knows of one.
 */
final class Founding {
    private static final Logger LOG = LoggerFactory.getLogger(Founding.class);
    private static final int ANSWER_S = 3;

    private final StoreSettings settings;
    private final RaftMember raft;
    private List<String> lastUnreached = List.of();

    Founding(StoreSettings settings, RaftMember raft) {
        this.settings = settings;
        this.raft = raft;
    }

    /** Asks each other member once, and decides if that is enough. */
    void ask() throws IOException {
        Membership membership = settings.membership();
        List<String> unreached = new ArrayList<>();
        for (String id : Sets.difference(membership.addresses().keySet(), Set.of(membership.id()))) {
            Optional<LogState> state =
                    logStateOf(String.valueOf(membership.addresses().get(id)));
            if (state.isEmpty()) {
                unreached.add(id);
            } else if (state.get() != LogState.LOG_STATE_UNDECIDED && state.get() != LogState.LOG_STATE_FOUNDING) {
                raft.awaitLog();
                return;
            }
        }
        if (2 * unreached.size() < membership.addresses().size()) {
            LOG.atLevel(unreached.isEmpty() ? Level.INFO : Level.WARN)
                    .log(
                            "the group is taken to be new, as no member has a log{}",
                            unreached.isEmpty() ? "" : " unless " + unreached + " has; --join rules that out");
            raft.found();
        } else if (!unreached.equals(lastUnreached)) {
            LOG.info("this member has no log, and waits to hear from {} whether the group has", unreached);
        }
        lastUnreached = unreached;
    }

    private Optional<LogState> logStateOf(String address) {
        ManagedChannel channel = MemberCalls.channel(address, settings.tls());
        try {
            return Optional.of(ClientCalls.blockingUnaryCall(
                            channel,
                            MemberCalls.GET_STATUS,
                            CallOptions.DEFAULT.withDeadlineAfter(ANSWER_S, TimeUnit.SECONDS),
                            GetStatusRequest.getDefaultInstance())
                    .getLog());
        } catch (StatusRuntimeException e) {
            // Release 1 cannot be asked, and always has a log.
            return e.getStatus().getCode() == Status.Code.UNIMPLEMENTED
                    ? Optional.of(LogState.LOG_STATE_KEPT)
                    : Optional.empty();
        } finally {
            channel.shutdownNow();
        }
    }
}
