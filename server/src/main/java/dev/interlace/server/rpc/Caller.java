package dev.interlace.server.rpc;

import dev.interlace.server.members.Client;
import io.grpc.Context;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Who makes a call.
 *
 * @param name for people
 * @param joinLimit counts a new trip, or says why there may be none just now
 */
record Caller(String name, Set<Role> roles, Supplier<Optional<String>> joinLimit) {
    static final Role ANY_VEHICLE = new Role(Role.Kind.FLEET, "");
    static final Set<Role> EVERY_ROLE = Set.of(ANY_VEHICLE, Role.PRIORITY, Role.OPERATOR);

    /** {@link AccessControl} sets it. A server with no gate is embedded in the process that calls it. */
    static final Context.Key<Caller> CURRENT =
            Context.keyWithDefault("caller", new Caller("this process", EVERY_ROLE, Optional::empty));

    /** As a member names it to the leader. */
    Client asClient() {
        return Client.newBuilder()
                .setName(name)
                .addAllRoles(roles.stream().map(Role::uri).toList())
                .build();
    }

    /** For people: why it may not speak for that vehicle, if so. */
    Optional<String> objectionToDriving(String vehicleId) {
        return roles.stream().anyMatch(role -> role.covers(vehicleId))
                ? Optional.empty()
                : Optional.of(lacks(new Role(Role.Kind.VEHICLE, vehicleId)));
    }

    Optional<String> objectionToPriority(double priority) {
        return priority > 1 && !roles.contains(Role.PRIORITY) ? Optional.of(lacks(Role.PRIORITY)) : Optional.empty();
    }

    String lacks(Role role) {
        return name + " has no certificate with the role " + role.uri();
    }
}
