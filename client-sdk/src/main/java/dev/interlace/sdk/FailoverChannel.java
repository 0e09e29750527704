package dev.interlace.sdk;

import com.google.common.net.HostAndPort;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.ClientCall;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A gRPC channel to whichever member of a group leads. A call that is turned away before it has had any answer goes on
 * to the leader that the member names, or else to the next address. It also replaces a socket that has died silently,
 * so it serves for a single server too.
 *
 * <p>{@link InterlaceClient#forTargets} makes one by itself. Make your own to share it among many clients, or to call
 * the operator's service. Thread-safe.
 */
public final class FailoverChannel extends Channel implements AutoCloseable {
    /** Marks a call that stands in for a silent one. The value is how long a new socket may take to answer. */
    static final CallOptions.Key<@Nullable Long> AFTER_SILENCE = CallOptions.Key.create("interlace-after-silence");

    private static final Metadata.Key<String> LEADER =
            Metadata.Key.of("interlace-leader", Metadata.ASCII_STRING_MARSHALLER);

    /** No other kind of gRPC target may come from the network. */
    private static final Pattern HOST_AND_PORT = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+]):\\d{1,5}");

    private static final int MAX_UNLISTED_LEADERS = 16;

    private final ChannelCredentials credentials;
    private final List<GroupMember> listed = new ArrayList<>();

    // Guarded by this.
    private final Map<String, GroupMember> byTarget = new LinkedHashMap<>();
    private GroupMember current;
    private int cursor;
    private boolean closed;

    private FailoverChannel(List<String> targets, ChannelCredentials credentials) {
        this.credentials = Objects.requireNonNull(credentials, "credentials");
        if (targets.isEmpty()) {
            throw new IllegalArgumentException("there must be at least one target");
        }
        try {
            for (String target : targets) {
                listed.add(byTarget.computeIfAbsent(
                        target, key -> new GroupMember(Grpc.newChannelBuilder(key, credentials))));
            }
        } catch (RuntimeException e) {
            listed.forEach(GroupMember::close);
            throw e;
        }
        current = listed.get(0);
    }

    /**
     * A new channel. It connects when first used.
     *
     * @param targets each {@code HOST:PORT}, or any other gRPC target
     * @param credentials such as {@link io.grpc.TlsChannelCredentials} or {@link io.grpc.InsecureChannelCredentials}
     * @throws IllegalArgumentException if there is no target, or one is malformed
     */
    public static FailoverChannel open(List<String> targets, ChannelCredentials credentials) {
        return new FailoverChannel(List.copyOf(targets), credentials);
    }

    /** Starts connecting, so that the first call need not wait for that. */
    public void connect() {
        listed.forEach(GroupMember::connect);
    }

    @Override
    public <Q, A> ClientCall<Q, A> newCall(MethodDescriptor<Q, A> method, CallOptions options) {
        Long handshakesNanos = options.getOption(AFTER_SILENCE);
        if (handshakesNanos != null) {
            leaveIfSilent(current(), handshakesNanos);
        }
        return new FailoverCall<>(this, method, options);
    }

    @Override
    public String authority() {
        return current().authority();
    }

    synchronized GroupMember current() {
        return current;
    }

    /** One vehicle's silence moves nobody while others on the channel still hear the member. */
    synchronized void leaveIfSilent(GroupMember member, long handshakesNanos) {
        member.dropSocketIfSilentFor(handshakesNanos);
        if (member == current && member.seemsGone()) {
            moveTo(next());
        }
    }

    synchronized void answered(GroupMember member) {
        moveTo(member);
    }

    /** Returns where to try next. */
    synchronized GroupMember turnedAway(GroupMember member, Metadata trailers) {
        if (member == current) {
            GroupMember named = named(trailers.get(LEADER));
            moveTo(named != null && named != member ? named : next());
        }
        return current;
    }

    private GroupMember next() {
        cursor = ((listed.contains(current) ? listed.indexOf(current) : cursor) + 1) % listed.size();
        return listed.get(cursor);
    }

    private void moveTo(GroupMember member) {
        if (member != current) {
            cursor = listed.contains(current) ? listed.indexOf(current) : cursor;
            current = member;
            member.chosen();
        }
    }

    private @Nullable GroupMember named(@Nullable String address) {
        if (address == null || byTarget.containsKey(address)) {
            return byTarget.get(address);
        }
        if (closed
                || byTarget.size() >= listed.size() + MAX_UNLISTED_LEADERS
                || !HOST_AND_PORT.matcher(address).matches()) {
            return null;
        }
        try {
            HostAndPort parts = HostAndPort.fromString(address);
            GroupMember member =
                    new GroupMember(Grpc.newChannelBuilderForAddress(parts.getHost(), parts.getPort(), credentials));
            byTarget.put(address, member);
            return member;
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    /** Cancels every call and closes every socket. */
    @Override
    public void close() {
        List<GroupMember> members;
        synchronized (this) {
            closed = true;
            members = List.copyOf(byTarget.values());
        }
        members.forEach(GroupMember::close);
    }
}
