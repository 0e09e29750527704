package dev.interlace.sdk;

import com.google.common.util.concurrent.MoreExecutors;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall.Listener;
import io.grpc.Status;
import io.grpc.SynchronizationContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A call that tries each member at most once, until one answers. Saying the same again to another member is no
 * different from resuming after a broken stream, which the protocol makes harmless.
 */
final class FailoverCall<Q, A> extends ClientCall<Q, A> {
    private static final int MAX_REPEATED_STEPS = 32;

    private final FailoverChannel channel;
    private final MethodDescriptor<Q, A> method;
    private final CallOptions options;

    /** The caller's steps and a change of member come from different threads, and must not overlap. */
    private final SynchronizationContext steps = new SynchronizationContext((thread, e) -> cancel("a step failed", e));

    // Confined to steps.
    private final List<Consumer<ClientCall<Q, A>>> history = new ArrayList<>();
    private final Set<GroupMember> tried = new HashSet<>();

    private volatile boolean repeatable = true;
    private volatile @Nullable ClientCall<Q, A> attempt;

    FailoverCall(FailoverChannel channel, MethodDescriptor<Q, A> method, CallOptions options) {
        this.channel = channel;
        this.method = method;
        this.options = options;
    }

    @Override
    public void start(Listener<A> listener, Metadata headers) {
        steps.execute(() -> attempt(channel.current(), listener, headers));
    }

    private void attempt(GroupMember member, Listener<A> listener, Metadata headers) {
        tried.add(member);
        ClientCall<Q, A> call = member.newCall(method, options);
        Metadata copy = new Metadata();
        copy.merge(headers);
        call.start(new Attempt(member, listener, headers), copy);
        attempt = call;
        history.forEach(step -> step.accept(call));
    }

    private void take(Consumer<ClientCall<Q, A>> step) {
        steps.execute(() -> {
            if (repeatable && history.size() < MAX_REPEATED_STEPS) {
                history.add(step);
            } else {
                repeatable = false;
                history.clear();
            }
            ClientCall<Q, A> call = attempt;
            if (call != null) {
                step.accept(call);
            }
        });
    }

    @Override
    public void request(int messages) {
        take(call -> call.request(messages));
    }

    @Override
    public void sendMessage(Q message) {
        take(call -> call.sendMessage(message));
    }

    @Override
    public void halfClose() {
        take(ClientCall::halfClose);
    }

    @Override
    public void cancel(@Nullable String message, @Nullable Throwable cause) {
        take(call -> call.cancel(message, cause));
    }

    @Override
    public boolean isReady() {
        ClientCall<Q, A> call = attempt;
        return call != null && call.isReady();
    }

    private final class Attempt extends Listener<A> {
        private final GroupMember member;
        private final Listener<A> listener;
        private final Metadata requestHeaders;
        private boolean answered;

        Attempt(GroupMember member, Listener<A> listener, Metadata requestHeaders) {
            this.member = member;
            this.listener = listener;
            this.requestHeaders = requestHeaders;
        }

        @Override
        public void onHeaders(Metadata headers) {
            answered = true;
            repeatable = false;
            channel.answered(member);
            listener.onHeaders(headers);
        }

        @Override
        public void onMessage(A message) {
            member.heard();
            listener.onMessage(message);
        }

        @Override
        public void onReady() {
            listener.onReady();
        }

        @Override
        public void onClose(Status status, Metadata trailers) {
            if (status.getCode() == Status.Code.UNAVAILABLE) {
                GroupMember next = channel.turnedAway(member, trailers);
                if (!answered) {
                    steps.execute(() -> tryAgainOrEnd(next, status, trailers));
                    return;
                }
            } else if (!answered
                    && (status.getCode() == Status.Code.CANCELLED
                            || status.getCode() == Status.Code.DEADLINE_EXCEEDED)) {
                channel.leaveIfSilent(member, Connection.REPLY_TIMEOUT_NANOS);
            }
            listener.onClose(status, trailers);
        }

        private void tryAgainOrEnd(GroupMember next, Status status, Metadata trailers) {
            if (repeatable && !tried.contains(next)) {
                attempt(next, listener, requestHeaders);
            } else {
                // On the call's own executor, like every other callback: this may be the caller's thread.
                Runnable end = () -> listener.onClose(status, trailers);
                Objects.requireNonNullElse(options.getExecutor(), MoreExecutors.directExecutor())
                        .execute(end);
            }
        }
    }
}
