package dev.interlace.server.group;

import com.google.common.collect.Sets;
import dev.interlace.server.members.LogState;
import dev.interlace.server.members.MemberStatus;
import dev.interlace.server.storage.RaftMember;
import dev.interlace.server.storage.Store;
import dev.interlace.server.stored.Member;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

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
    private final Map<String, String> failures = new HashMap<>();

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
        Map<String, Member> wanted = new TreeMap<>();
        store.administration().getMembersList().stream()
                .filter(member -> !member.getNonVoter())
                .forEach(member -> wanted.put(member.getId(), member));
        for (String id : Sets.union(raft.voters().keySet(), wanted.keySet())) {
            try {
                Member member = wanted.get(id);
                if (member == null) {
                    remove(id, "it has been removed");
                } else {
                    review(member);
                }
                failures.remove(id);
            } catch (IOException e) {
                String failure = String.valueOf(e.getMessage());
                if (!failure.equals(failures.put(id, failure)) && store.isLeader()) {
                    LOG.warn("the role of member {} cannot be changed just now: {}", id, failure);
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return;
            }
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
        Optional<String> objection = links.objectionToDropping(id);
        if (objection.isPresent()) {
            throw new IOException(objection.get());
        }
        SortedMap<String, String> voters = raft.voters();
        voters.remove(id);
        raft.setVoters(voters);
        LOG.info("member {} does not vote: {}", id, cause);
    }
}
