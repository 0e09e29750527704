package dev.interlace.server.storage;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.net.HostAndPort;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Which member of which group a server is.
 *
 * @param addresses by id: where the members reach each other; empty for a server that is alone
 * @param joins whether the group is known to exist, so that this member never founds it
 */
public record Membership(String id, ImmutableSortedMap<String, HostAndPort> addresses, boolean joins) {
    public static final Membership ALONE = new Membership("", ImmutableSortedMap.of(), false);

    public static boolean isValidId(String id) {
        return id.matches("[\\w.-]{1,64}");
    }

    public boolean isAlone() {
        return addresses.isEmpty();
    }

    public HostAndPort address() {
        return Objects.requireNonNull(addresses.get(id));
    }

    /** As {@code --cluster} lists them. */
    public List<String> members() {
        return addresses.entrySet().stream().map(Map.Entry::toString).toList();
    }
}
