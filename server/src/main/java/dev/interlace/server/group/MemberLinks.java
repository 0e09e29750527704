package dev.interlace.server.group;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.interlace.server.members.LogState;
import dev.interlace.server.members.MemberStatus;
import dev.interlace.server.storage.Store;
import dev.interlace.server.storage.StoreSettings;
import dev.interlace.v1.Member;
import dev.interlace.v1.MemberRole;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a call open from the leader to each member, for one term, and so knows how each is. Thread-safe. */
final class MemberLinks implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(MemberLinks.class);
    private static final int REVIEW_MS = 250;

    /** So that the notice of its removal gets to a member before its call is closed. */
    private static final int FAREWELL_MS = 1000;

    private final StoreSettings settings;
    private final Store store;

    private final ScheduledExecutorService thread = Threads.single("interlace-members");
    private final Map<String, MemberLink> links = new ConcurrentHashMap<>();
    private final Set<String> downIds = new HashSet<>();

    MemberLinks(StoreSettings settings, Store store) {
        this.settings = settings;
        this.store = store;
    }

    void start(MemberLink.Planner planner) {
        Threads.repeat(thread, REVIEW_MS, () -> review(planner));
    }

    /** By id: all that are to be members, and all that still vote. */
    private SortedMap<String, String> addresses() {
        SortedMap<String, String> addresses = store.raft().voters();
        store.administration().getMembersList().forEach(member -> addresses.put(member.getId(), member.getAddress()));
        return addresses;
    }

    private void review(MemberLink.Planner planner) {
        SortedMap<String, String> addresses = addresses();

        Set.copyOf(Sets.difference(links.keySet(), addresses.keySet())).forEach(this::dismiss);
        addresses.forEach((id, address) -> {
            MemberLink link = links.get(id);
            Optional<String> failure = link == null ? Optional.empty() : link.failure();
            if (failure.isPresent() && downIds.add(id)) {
                LOG.warn("member {} is down: {}", id, failure.get());
            } else if (link != null && link.status().isPresent() && downIds.remove(id)) {
                LOG.info("member {} is up", id);
            }
            if (link == null || failure.isPresent()) {
                links.put(
                        id,
                        new MemberLink(
                                MemberCalls.channel(address, settings.tls()),
                                id,
                                planner,
                                thread,
                                () -> List.copyOf(addresses().keySet())));
            }
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for it.
    private void dismiss(String id) {
        MemberLink link = requireNonNull(links.remove(id));
        downIds.remove(id);
        link.tellOfRemoval();
        thread.schedule(() -> link.close("it has been removed"), FAREWELL_MS, TimeUnit.MILLISECONDS);
    }

    Optional<MemberLink> to(String id) {
        return Optional.ofNullable(links.get(id));
    }

    /** Ratis would begin such a change, and could then neither finish it nor elect a leader. */
    Optional<String> objectionToDropping(String id) {
        Set<String> staying = new HashSet<>(store.raft().voters().keySet());
        if (!staying.remove(id)) {
            return Optional.empty();
        }
        long up = staying.stream()
                .filter(voter -> voter.equals(settings.membership().id())
                        || to(voter)
                                .flatMap(MemberLink::status)
                                .filter(status -> status.getLog() != LogState.LOG_STATE_ABSENT)
                                .isPresent())
                .count();
        return 2 * up > staying.size()
                ? Optional.empty()
                : Optional.of("without " + id + ", only " + up + " of " + staying.size()
                        + " voters would be up, and the group would stop");
    }

    List<Member> members() {
        return addresses().entrySet().stream()
                .map(member -> describe(member.getKey(), member.getValue()))
                .toList();
    }

    private Member describe(String id, String address) {
        Optional<MemberStatus> status = to(id).flatMap(MemberLink::status);
        boolean keepsLog = status.map(MemberStatus::getLog)
                .filter(VoterChanges::cannotVote)
                .isEmpty();
        Member.Builder member =
                Member.newBuilder().setMemberId(id).setAddress(address).setRole(roleOf(id, keepsLog));
        status.ifPresent(up -> {
            member.setUp(true)
                    .setRelease(up.getRelease())
                    .setClientAddress(up.getClientAddress())
                    .setStreams(to(id).map(MemberLink::streamCount).orElse(0));
            if (up.getLog() != LogState.LOG_STATE_ABSENT) {
                boolean isSelf = member.getRole() == MemberRole.MEMBER_ROLE_LEADER;
                member.setLagEntries(isSelf ? 0 : Math.max(0, store.raft().appliedIndex() - up.getAppliedIndex()));
            }
        });
        return member.build();
    }

    private MemberRole roleOf(String id, boolean keepsLog) {
        if (id.equals(settings.membership().id())) {
            return MemberRole.MEMBER_ROLE_LEADER;
        }
        boolean votes = keepsLog && store.raft().voters().containsKey(id);
        return store.administration().getMembersList().stream()
                .filter(member -> member.getId().equals(id))
                .findAny()
                .map(member -> member.getNonVoter()
                        ? MemberRole.MEMBER_ROLE_NON_VOTER
                        : votes ? MemberRole.MEMBER_ROLE_VOTER : MemberRole.MEMBER_ROLE_JOINING)
                .orElse(MemberRole.MEMBER_ROLE_LEAVING);
    }

    @Override
    public void close() {
        thread.execute(() -> {
            links.values().forEach(link -> link.close("this member leads no more"));
            thread.shutdown();
        });
    }
}
