package dev.interlace.server.rpc;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.interlace.server.members.Arrival;
import dev.interlace.server.members.Client;
import dev.interlace.server.members.Delivery;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** On the leader: the streams that one member holds, for as long as one call to that member lasts. Thread-safe. */
public final class RelayedStreams implements AutoCloseable {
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
            }
        }
    }

    /** The member has checked the client's certificate. Its roles and its limit on joins are checked here. */
    private void open(long id, Client client) {
        Set<Role> roles = client.getRolesList().stream()
                .flatMap(uri -> Role.parse(uri).stream())
                .collect(Collectors.toUnmodifiableSet());
        RelayedStream stream = new RelayedStream(id, member, () -> streams.remove(id));
        stream.readBy(router.drive(stream, access.caller(client.getName(), roles)));
        streams.put(id, stream);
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
