package dev.interlace.server.group;

import dev.interlace.server.members.Greeting;
import dev.interlace.server.rpc.AccessControl;
import dev.interlace.server.rpc.RouterService;
import dev.interlace.server.rpc.ServerClock;
import dev.interlace.server.rpc.ServerControl;
import dev.interlace.server.storage.Store;
import dev.interlace.server.storage.StoreSettings;
import dev.interlace.v1.AddMemberRequest;
import dev.interlace.v1.Member;
import io.grpc.Status;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a server does for its operators and its members while it leads. Thread-safe. */
public final class Term implements ServerControl, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Term.class);
    private static final int REVIEW_MS = 200;

    /** For the answer to leave first, as a change of leader ends every call. */
    private static final int BEFORE_HANDOVER_MS = 100;

    private interface Step {
        void run() throws IOException, InterruptedException;
    }

    private final boolean isAlone;
    private final String separation;
    private final Store store;
    private final MemberLinks links;
    private final Decisions decisions;
    private final ScheduledExecutorService deciding = Threads.single("interlace-decisions");
    private final ScheduledExecutorService changing = Threads.single("interlace-voters");

    Term(StoreSettings settings, Store store, String separation) {
        this.separation = separation;
        this.isAlone = settings.membership().isAlone();
        this.store = store;
        this.links = new MemberLinks(settings, store);
        this.decisions = new Decisions(store, links);
    }

    /** Begins to take the members' streams, and to look after the voters. Throws if it leads no more. */
    public void start(Store.Inheritance inheritance, RouterService router, AccessControl access, ServerClock clock)
            throws IOException, InterruptedException {
        if (!isAlone) {
            decisions.recordFounders();
            Greeting greeting = Greeting.newBuilder()
                    .setEpoch(inheritance.epoch())
                    .setTakeover(store.takeover())
                    .setSeparation(separation)
                    .setLastStoredS(inheritance.lastStoredS())
                    .setPlanningSinceS(clock.loop().nowS())
                    .build();
            links.start(new MemberLink.Planner(greeting, router, access, clock));
            Threads.repeat(changing, REVIEW_MS, new VoterChanges(store, links, decisions)::review);
        }
    }

    @Override
    public boolean isDraining() {
        return store.administration().getDraining();
    }

    @Override
    public List<Member> members() {
        return isAlone ? List.of() : links.members();
    }

    @Override
    public CompletableFuture<?> setDraining(boolean draining) {
        return decide(() -> decisions.setDraining(draining));
    }

    @Override
    public CompletableFuture<?> addMember(AddMemberRequest member) {
        return decideForGroup(() -> decisions.add(member));
    }

    @Override
    public CompletableFuture<?> removeMember(String id) {
        return decideForGroup(() -> decisions.remove(id));
    }

    @Override
    public CompletableFuture<?> handOver(String id) {
        return decideForGroup(() -> {
            if (decisions.checkMayLead(id)) {
                deciding.execute(() -> handOverNow(id));
            }
        });
    }

    private void handOverNow(String id) {
        try {
            Thread.sleep(BEFORE_HANDOVER_MS);
            store.raft().handOverTo(id);
        } catch (IOException e) {
            LOG.warn("member {} has not taken over: {}", id, e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private CompletableFuture<?> decideForGroup(Step step) {
        return isAlone ? CompletableFuture.failedFuture(Decisions.refusal("this server is in no group")) : decide(step);
    }

    private CompletableFuture<?> decide(Step step) {
        return CompletableFuture.runAsync(
                () -> {
                    try {
                        step.run();
                    } catch (IOException | InterruptedException e) {
                        throw Status.UNAVAILABLE
                                .withDescription("this member leads no more")
                                .withCause(e)
                                .asRuntimeException();
                    }
                },
                deciding);
    }

    @Override
    public void close() {
        deciding.shutdown();
        changing.shutdownNow();
        links.close();
    }
}
