package dev.interlace.server.rpc;

import dev.interlace.v1.CoordinatorServiceGrpc;
import dev.interlace.v1.OperatorServiceGrpc;
import dev.interlace.v1.RouterServiceGrpc;
import io.grpc.BindableService;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerBuilder;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The Interlace services of one port. The planner behind them comes and goes with leadership, and each starts from
 * what is stored, so no call outlives the one that took it. Thread-safe.
 */
public final class ServiceForwarder {
    public static final List<ServiceDescriptor> SERVICES = List.of(
            RouterServiceGrpc.getServiceDescriptor(),
            CoordinatorServiceGrpc.getServiceDescriptor(),
            OperatorServiceGrpc.getServiceDescriptor());

    /** One planner's handlers by the method's full name, and the calls that it has. */
    private static final class Opening {
        final Map<String, ServerCallHandler<?, ?>> handlers = new HashMap<>();
        final Set<GuardedCall<?, ?>> calls = Collections.synchronizedSet(new LinkedHashSet<>());
    }

    private final Supplier<Unavailable> whyNot;
    private volatile @Nullable Opening opening;

    /** {@code whyNot} is asked whenever a call is turned away or ended. */
    public ServiceForwarder(Supplier<Unavailable> whyNot) {
        this.whyNot = whyNot;
    }

    /** A member of a group serves vehicles itself, whoever plans. */
    public void addTo(ServerBuilder<?> server, Optional<StreamHolder> streams) {
        streams.ifPresent(server::addService);
        for (ServiceDescriptor service : SERVICES) {
            if (streams.isPresent() && service.getName().equals(RouterServiceGrpc.SERVICE_NAME)) {
                continue;
            }
            ServerServiceDefinition.Builder definition = ServerServiceDefinition.builder(service);
            service.getMethods().forEach(method -> add(definition, method));
            server.addService(definition.build());
        }
    }

    private <Q, A> void add(ServerServiceDefinition.Builder definition, MethodDescriptor<Q, A> method) {
        definition.addMethod(method, this::start);
    }

    public void open(List<BindableService> services) {
        Opening next = new Opening();
        services.forEach(service -> service.bindService()
                .getMethods()
                .forEach(method -> next.handlers.put(
                        method.getMethodDescriptor().getFullMethodName(), method.getServerCallHandler())));
        opening = next;
    }

    /** Ends every call in a way that tells clients to try again, which gRPC's own shutdown does not. */
    public void close() {
        Opening closing = opening;
        opening = null;
        if (closing != null) {
            List.copyOf(closing.calls).forEach(this::turnAway);
        }
    }

    private <Q, A> ServerCall.Listener<Q> start(ServerCall<Q, A> call, Metadata headers) {
        GuardedCall<Q, A> guarded = new GuardedCall<>(call);
        Opening current = opening;
        if (current == null) {
            turnAway(guarded);
            return new ServerCall.Listener<>() {};
        }
        current.calls.add(guarded);
        if (opening != current) {
            turnAway(guarded);
        }
        @SuppressWarnings("unchecked") // It was registered under this method's name.
        var handler = (ServerCallHandler<Q, A>) Objects.requireNonNull(
                current.handlers.get(call.getMethodDescriptor().getFullMethodName()));
        return guarded.guard(handler.startCall(guarded, headers), () -> {}, () -> current.calls.remove(guarded));
    }

    private void turnAway(GuardedCall<?, ?> call) {
        Unavailable why = whyNot.get();
        call.cutOff(why.status(), why.trailers());
    }
}
