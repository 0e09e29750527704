package dev.interlace.server.tls;

import dev.interlace.server.rpc.Role;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.Set;

/**
 * Whose certificates open the group's port: those that {@code --cluster} names, and the present members. Thread-safe.
 */
public final class TrustedMembers {
    private final Set<String> configured;
    private volatile Set<String> current = Set.of();

    public TrustedMembers(Set<String> configured) {
        this.configured = configured;
    }

    public void setCurrent(Collection<String> ids) {
        current = Set.copyOf(ids);
    }

    /** The same authority signs for vehicles, which must not get at the log. */
    public boolean allows(X509Certificate certificate) {
        return Role.in(certificate).stream().anyMatch(role -> role.kind() == Role.Kind.MEMBER && contains(role.name()));
    }

    private boolean contains(String id) {
        return configured.contains(id) || current.contains(id);
    }
}
