package dev.interlace.server.app;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.net.HostAndPort;
import dev.interlace.server.input.Addresses;
import dev.interlace.server.input.InputException;
import dev.interlace.server.storage.Membership;
import dev.interlace.server.storage.StoreSettings;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where plans are kept. Its methods throw {@link InputException} for bad values. */
final class StorageOptions {
    @Option(names = "--data-dir", paramLabel = "DIR", description = "Where plans are kept. Default: ${DEFAULT-VALUE}.")
    private Path directory = Path.of("interlace-data");

    @Option(
            names = "--disk-reserve-mb",
            paramLabel = "MB",
            description = "Take no new trip with less free disk than this. Default: ${DEFAULT-VALUE}.")
    private int reserveMb = 128;

    @Option(
            names = "--max-absence",
            paramLabel = "SECONDS",
            description = "Refuse to go on with stored trips after a longer absence than this, if only the time of day"
                    + " tells its length, as after a reboot. Default: ${DEFAULT-VALUE}.")
    private long maxAbsenceS = StoreSettings.MAX_ABSENCE_S;

    @Option(names = "--node", paramLabel = "ID", description = "This server's id in --cluster.")
    private @Nullable String node;

    @Option(
            names = "--cluster",
            paramLabel = "ID=HOST:PORT,...",
            description = "The members of a group, with the addresses that they use among themselves.")
    private @Nullable String cluster;

    @Option(
            names = "--join",
            description = "The group exists already, so never found it, even if the directory is empty.")
    private boolean joins;

    StoreSettings settings(Membership membership, SecurityOptions security, StoreSettings.@Nullable Tls amongMembers) {
        if (reserveMb < 0) {
            throw new InputException("--disk-reserve-mb is " + reserveMb + " and must not be negative");
        }
        if (maxAbsenceS < 1) {
            throw new InputException("--max-absence is " + maxAbsenceS + " and must be at least 1");
        }

        if (!membership.isAlone()) {
            var address = Addresses.resolve(
                    "--cluster",
                    membership.address().getHost(),
                    membership.address().getPort());
            if (!security.hasTls()) {
                security.allowPlaintext("--cluster", address, "use TLS, or give --insecure");
            }
        }
        return new StoreSettings(
                directory,
                membership,
                amongMembers,
                StoreSettings.SNAPSHOT_ENTRIES,
                (long) reserveMb << 20,
                maxAbsenceS);
    }

    Membership membership() {
        if (node == null && cluster == null && !joins) {
            return Membership.ALONE;
        }
        if (node == null || cluster == null) {
            throw new InputException("a group needs both --node and --cluster");
        }
        SortedMap<String, HostAndPort> addresses = new TreeMap<>();
        for (String member : Splitter.on(',').trimResults().split(cluster)) {
            Map.Entry<String, HostAndPort> entry = Membership.parse("--cluster", member);
            if (addresses.containsValue(entry.getValue()) || addresses.put(entry.getKey(), entry.getValue()) != null) {
                throw new InputException("--cluster has the id or the address of \"" + member + "\" twice");
            }
        }
        if (!addresses.containsKey(node)) {
            throw new InputException("--node is \"" + node + "\", and --cluster has only " + addresses.keySet());
        }
        return new Membership(node, ImmutableSortedMap.copyOf(addresses), joins);
    }
}
