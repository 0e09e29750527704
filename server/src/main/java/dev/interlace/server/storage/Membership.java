package dev.interlace.server.storage;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.net.HostAndPort;
import dev.interlace.server.input.Addresses;
import dev.interlace.server.input.InputException;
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

    /** Reads ID=HOST:PORT. Its {@link InputException} names the source. */
    public static Map.Entry<String, HostAndPort> parse(String source, String member) {
        List<String> parts = Splitter.on('=').trimResults().splitToList(member);
        if (parts.size() != 2 || !isValidId(parts.get(0))) {
            throw new InputException(source + " has \"" + member + "\", which is not ID=HOST:PORT");
        }
        return Map.entry(parts.get(0), Addresses.parse(source, parts.get(1)));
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
