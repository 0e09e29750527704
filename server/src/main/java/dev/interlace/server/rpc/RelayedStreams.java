package dev.interlace.server.rpc;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.interlace.server.dispatch.link.EndReason;
import dev.interlace.server.dispatch.link.Quote;
import dev.interlace.server.members.Arrival;
import dev.interlace.server.members.Client;
import dev.interlace.server.members.Delivery;
import dev.interlace.server.members.QuoteCall;
import dev.interlace.v1.GetQuoteRequest;
import dev.interlace.v1.GetQuoteResponse;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** On the leader: the streams that one member holds, for as long as one call to that member lasts. Thread-safe. */
public final class RelayedStreams implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(RelayedStreams.class);

    private final RouterService router;
    private final AccessControl access;
    private final Consumer<Delivery> member;
    private final Map<Long, RelayedStream> streams = new ConcurrentHashMap<>();

    @GuardedBy("this")
    private boolean closed;

    public RelayedStreams(RouterService router, AccessControl access, Consumer<Delivery> member) {
        this.router = router;
        this.access = access;
        this.member = member;
    }

    public synchronized void take(List<Arrival> arrivals) {
        for (Arrival arrival : closed ? List.<Arrival>of() : arrivals) {
            RelayedStream stream = streams.get(arrival.getStream());
            if (stream != null) {
                stream.take(arrival);
            } else if (arrival.hasOpened()) {
                open(arrival.getStream(), arrival.getOpened());
            } else if (arrival.hasQuote()) {
                quote(arrival.getStream(), arrival.getQuote());
            }
        }
    }

    private void open(long id, Client client) {
        RelayedStream stream = new RelayedStream(id, member, () -> streams.remove(id));
        stream.readBy(router.drive(stream, caller(client)));
        streams.put(id, stream);
    }

    private void quote(long id, QuoteCall call) {
        Consumer<GetQuoteResponse> answer = quote -> member.accept(
                Delivery.newBuilder().setStream(id).setQuote(quote).build());
        try {
            router.quote(GetQuoteRequest.parseFrom(call.getRequest()), caller(call.getClient()), answer);
        } catch (InvalidProtocolBufferException | RuntimeException e) {
            // It must not end the call that all of the member's streams share.
            LOG.error("a relayed quote failed", e);
            answer.accept(Messages.quote(new Quote.Refused(EndReason.FAILED, "the server could not read the request")));
        }
    }

    /** The member has checked the client's certificate. Its roles and its limit on joins are checked here. */
    private Caller caller(Client client) {
        Set<Role> roles = client.getRolesList().stream()
                .flatMap(uri -> Role.parse(uri).stream())
                .collect(Collectors.toUnmodifiableSet());
        return access.caller(client.getName(), roles);
    }

    public int count() {
        return streams.size();
    }

    /** Their vehicles are out of reach. */
    @Override
    public synchronized void close() {
        closed = true;
        streams.values().forEach(RelayedStream::cancel);
        streams.clear();
    }
}
