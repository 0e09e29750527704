package dev.interlace.server.rpc;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.errorprone.annotations.concurrent.GuardedBy;
import dev.interlace.v1.OperatorServiceGrpc;
import io.github.bucket4j.Bucket;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.StatusException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.SSLPeerUnverifiedException;

/** Finds out who is calling, and holds every call to the caller's roles and the server's limits. */
public final class AccessControl implements ServerInterceptor {
    private record Client(String name, Set<Role> roles) {}

    private final boolean wantsCertificates;
    private final CallLimits limits;
    private final ActivityListener activity;

    /** One that is idle for longer is full again, and so is as good as new. */
    private final LoadingCache<Client, Bucket> joins;

    @GuardedBy("this")
    private final Multiset<Client> streams = HashMultiset.create();

    /** If it wants no certificates, anybody may drive, and callers on this host have every role. */
    public AccessControl(boolean wantsCertificates, CallLimits limits, ActivityListener activity) {
        this.wantsCertificates = wantsCertificates;
        this.limits = limits;
        this.activity = activity;
        this.joins = CacheBuilder.newBuilder()
                .expireAfterAccess(Duration.ofSeconds(CallLimits.BURST_S))
                .build(CacheLoader.from(() -> bucket(limits.joinsPerS())));
    }

    private static Bucket bucket(long perS) {
        return Bucket.builder()
                .addLimit(limit -> limit.capacity(CallLimits.BURST_S * perS).refillGreedy(perS, Duration.ofSeconds(1)))
                .withNanosecondPrecision()
                .build();
    }

    public synchronized int openStreams() {
        return streams.size();
    }

    @Override
    public <Q, A> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, A> call, Metadata headers, ServerCallHandler<Q, A> next) {
        GuardedCall<Q, A> guarded = new GuardedCall<>(call);
        try {
            Client client = wantsCertificates ? byCertificate(call) : byAddress(call);
            Caller caller = caller(client.name(), client.roles());
            if (OperatorServiceGrpc.SERVICE_NAME.equals(
                            call.getMethodDescriptor().getServiceName())
                    && !client.roles().contains(Role.OPERATOR)) {
                throw failure(Status.PERMISSION_DENIED, caller.lacks(Role.OPERATOR));
            }
            Bucket messages = bucket(limits.messagesPerS());
            enter(client);
            return guarded.guard(
                    Contexts.interceptCall(Context.current().withValue(Caller.CURRENT, caller), guarded, headers, next),
                    () -> countMessage(messages, guarded),
                    () -> leave(client));
        } catch (StatusException e) {
            refuse(guarded, e.getStatus());
            return new ServerCall.Listener<>() {};
        }
    }

    Caller caller(String name, Set<Role> roles) {
        return new Caller(name, roles, () -> countJoin(new Client(name, roles)));
    }

    /** The handshake has checked it, but a connection may outlive its certificate. */
    private static Client byCertificate(ServerCall<?, ?> call) throws StatusException {
        X509Certificate certificate;
        try {
            certificate = (X509Certificate)
                    Objects.requireNonNull(call.getAttributes().get(Grpc.TRANSPORT_ATTR_SSL_SESSION))
                            .getPeerCertificates()[0];
        } catch (SSLPeerUnverifiedException e) {
            throw failure(Status.UNAUTHENTICATED, "the server wants a client certificate");
        }
        Instant end = certificate.getNotAfter().toInstant();
        if (Instant.now().isAfter(end)) {
            throw failure(Status.UNAUTHENTICATED, "the client's certificate expired at " + end);
        }
        return new Client(
                "client "
                        + ClientText.quoted(
                                certificate.getSubjectX500Principal().getName()),
                Role.in(certificate));
    }

    private static Client byAddress(ServerCall<?, ?> call) {
        InetAddress address = ((InetSocketAddress)
                        Objects.requireNonNull(call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR)))
                .getAddress();
        return new Client(
                "client " + address.getHostAddress(),
                address.isLoopbackAddress() ? Caller.EVERY_ROLE : Set.of(Caller.ANY_VEHICLE));
    }

    private synchronized void enter(Client client) throws StatusException {
        if (streams.size() >= limits.streams()) {
            throw failure(
                    Status.RESOURCE_EXHAUSTED,
                    "the server has its limit of " + limits.streams() + " streams (--max-streams)");
        }
        if (streams.count(client) >= limits.clientStreams()) {
            throw failure(
                    Status.RESOURCE_EXHAUSTED,
                    client.name() + " has its limit of " + limits.clientStreams() + " streams (--max-client-streams)");
        }
        streams.add(client);
    }

    private synchronized void leave(Client client) {
        streams.remove(client);
    }

    private void countMessage(Bucket messages, GuardedCall<?, ?> call) {
        if (!messages.tryConsume(1)) {
            refuse(
                    call,
                    Status.RESOURCE_EXHAUSTED.withDescription("the stream is over its limit of " + limits.messagesPerS()
                            + " messages a second (--max-message-rate)"));
        }
    }

    private Optional<String> countJoin(Client client) {
        return joins.getUnchecked(client).tryConsume(1)
                ? Optional.empty()
                : Optional.of(client.name() + " is over its limit of " + limits.joinsPerS()
                        + " new trips a second (--max-join-rate)");
    }

    private void refuse(GuardedCall<?, ?> call, Status status) {
        activity.callRefused(status);
        call.cutOff(status, new Metadata());
    }

    private static StatusException failure(Status status, String detail) {
        return status.withDescription(detail).asException();
    }
}
