package dev.interlace.server.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.interlace.server.network.Network;
import dev.interlace.server.network.Track;
import dev.interlace.server.network.VehicleClass;
import dev.interlace.server.stored.Map;

/**
 * Names a map by what stored plans rest on, so that its file may be renamed, zipped or annotated. A release that makes
 * other tracks of the same file has changed the stored format, and needs a migration.
 */
final class Fingerprints {
    /** Platforms may differ in a last bit. This puts the edges of rounding where no round number falls. */
    private static final double ODD_OFFSET = 0.3183;

    private Fingerprints() {}

    static Map of(Network network) {
        Hasher hasher = Hashing.sha256().newHasher();
        network.edges().forEach(edge -> hasher.putString(edge.id(), UTF_8).putByte((byte) 0));
        for (Track track : network.tracks()) {
            hasher.putInt(track.edge().index()).putLong(hundredths(track.speedLimitMps()));
            track.permissions().classes().stream()
                    .map(VehicleClass::sumoName)
                    .sorted()
                    .forEach(name -> hasher.putString(name, UTF_8));
            hasher.putInt(track.shape().size());
            for (int i = 0; i < track.shape().size(); i++) {
                hasher.putLong(hundredths(track.shape().point(i).x()))
                        .putLong(hundredths(track.shape().point(i).y()));
            }
            hasher.putInt(track.next().size());
            track.next().forEach(next -> hasher.putInt(next.index()));
        }
        String fingerprint = hasher.hash().toString();
        return Map.newBuilder()
                .setFingerprint(fingerprint)
                .setDescription(network.edges().size() + " edges, fingerprint " + fingerprint.substring(0, 8))
                .build();
    }

    private static long hundredths(double value) {
        return (long) Math.floor(100 * value + ODD_OFFSET);
    }
}
