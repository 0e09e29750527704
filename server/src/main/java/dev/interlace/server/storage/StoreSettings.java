package dev.interlace.server.storage;

import java.nio.file.Path;
import javax.net.ssl.KeyManager;
import javax.net.ssl.TrustManager;
import org.apache.ratis.grpc.GrpcTlsConfig;
import org.jspecify.annotations.Nullable;

/**
 * Where and how a server stores its plans.
 *
 * @param tls how the members of a group know each other; null for plaintext
 * @param snapshotEntries how many entries of the log come between two snapshots
 * @param reserveBytes with less free disk than this, no new trip is taken
 * @param maxAbsenceS the most real seconds by which the time of day alone may move on the clock of stored trips
 */
public record StoreSettings(
        Path directory,
        Membership membership,
        @Nullable Tls tls,
        int snapshotEntries,
        long reserveBytes,
        long maxAbsenceS) {
    /** Some tens of megabytes under load, which replay in about a second. */
    public static final int SNAPSHOT_ENTRIES = 5000;

    /** Longer than a reboot takes, and shorter than the error of a clock that is in the wrong time zone. */
    public static final long MAX_ABSENCE_S = 600;

    /** This member's key, and the check of the others'. */
    public record Tls(KeyManager key, TrustManager members) {
        public GrpcTlsConfig config() {
            return new GrpcTlsConfig(key, members, true);
        }
    }
}
