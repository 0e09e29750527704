package dev.interlace.server.group;

import java.io.IOException;
import java.util.List;
import dev.interlace.server.members.LogState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import dev.interlace.server.members.MemberStatus;
import dev.interlace.server.storage.RaftMember;
import java.util.SortedMap;
import dev.interlace.server.storage.Store;

import dev.interlace.server.stored.Member;

/**
 * On the leader, brings Raft's voters into line with what operators have decided, one member at a time.
 *
 * <p>A voter that comes back without its log has forgotten its votes and what it stored. So it is first taken out of
 * the voters, which a majority without it must agree to. Only then may it start a log, and Ratis adds it again when it
 * has caught up.
 */
final class VoterChanges {
    private static final Logger LOG = LoggerFactory.getLogger(VoterChanges.class);

    private final Store store;
    private final RaftMember raft;
    private final MemberLinks links;
    private final Decisions decisions;
    private String lastFailure = "";

    VoterChanges(Store store, MemberLinks links, Decisions decisions) {
        this.store = store;
        this.raft = store.raft();
        this.links = links;
        this.decisions = decisions;
    }

    static boolean cannotVote(LogState log) {
        return log == LogState.LOG_STATE_ABSENT || log == LogState.LOG_STATE_CATCHING_UP;
    }

    /** Takes as long as a new voter needs to catch up. */
    void review() {
        try {
            List<Member> wanted = store.administration().getMembersList().stream()
                    .filter(member -> !member.getNonVoter())
                    .toList();
            for (String id : raft.voters().keySet()) {
                if (wanted.stream().noneMatch(member -> member.getId().equals(id))) {
                    remove(id, "it has been removed");
                }
            }
            for (Member member : wanted) {
                review(member);
            }
            lastFailure = "";
        } catch (IOException e) {
            String failure = String.valueOf(e.getMessage());
            if (!failure.equals(lastFailure) && store.isLeader()) {
                LOG.warn("the voters cannot be changed just now: {}", failure);
            }
            lastFailure = failure;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void review(Member member) throws IOException, InterruptedException {
        MemberLink link = links.to(member.getId()).orElse(null);
        MemberStatus status = link == null ? null : link.status().orElse(null);
        if (link == null || status == null) {
            return;
        }
        SortedMap<String, String> voters = raft.voters();
        boolean votes = voters.containsKey(member.getId());
        if (status.getLog() == LogState.LOG_STATE_ABSENT && votes) {
            remove(member.getId(), "it has no log, and must catch up first");
        } else if (status.getLog() == LogState.LOG_STATE_ABSENT) {
            // A leader that has been deposed may have old voters in mind, and can commit nothing.
            decisions.confirm();
            link.letStartLog();
        } else if (!votes) {
            voters.put(member.getId(), member.getAddress());
            raft.setVoters(voters);
            LOG.info("member {} has caught up, and votes", member.getId());
        }
    }

    private void remove(String id, String cause) throws IOException, InterruptedException {
        SortedMap<String, String> voters = raft.voters();
        voters.remove(id);
        raft.setVoters(voters);
        LOG.info("member {} does not vote: {}", id, cause);
    }
}
