package dev.interlace.server.storage;

import java.nio.file.Path;
import javax.net.ssl.KeyManager;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * Where and how a server stores its plans.
 *
 * @param tls how the members of a group know each other; null for plaintext
 * @param snapshotEntries how many entries of the log come between two snapshots
 * @param reserveBytes with less free disk than this, no new trip is taken
 */
public record StoreSettings(
        Path directory, Membership membership, @Nullable Tls tls, int snapshotEntries, long reserveBytes) {
    /** Some tens of megabytes under load, which replay in about a second. */
    public static final int SNAPSHOT_ENTRIES = 5000;

    /** This member's key, and the check of the others'. */
    public record Tls(KeyManager key, TrustManager members) {}
}
