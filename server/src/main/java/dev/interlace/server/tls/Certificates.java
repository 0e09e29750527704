package dev.interlace.server.tls;

import static java.util.Objects.requireNonNull;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import dev.interlace.server.input.InputException;
import dev.interlace.server.input.PemFiles;
import dev.interlace.server.rpc.Role;
import io.grpc.util.AdvancedTlsX509KeyManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The server's key and the authorities that it trusts, which follow their files. New connections use what was read
 * last, and open ones run on. Thread-safe.
 */
public final class Certificates {
    private static final Logger LOG = LoggerFactory.getLogger(Certificates.class);

    private final Path chainFile;
    private final Path keyFile;
    private final @Nullable Path authoritiesFile;

    private final AdvancedTlsX509KeyManager key = new AdvancedTlsX509KeyManager();
    private final @Nullable Role memberRole;
    private volatile @Nullable X509TrustManager authorities;
    private volatile Instant expiry = Instant.EPOCH;
    private String lastRead;
    private String lastRefused = "";

    /**
     * Throws {@link InputException} if the files cannot be used.
     *
     * @param memberRole which the certificate must have, if the server is in a group
     */
    public Certificates(Path chainFile, Path keyFile, @Nullable Path authoritiesFile, @Nullable Role memberRole) {
        this.chainFile = chainFile;
        this.keyFile = keyFile;
        this.authoritiesFile = authoritiesFile;
        this.memberRole = memberRole;
        this.lastRead = fingerprint();
        load();
    }

    /** All of the files are taken or none, since one may be seen before the other has been replaced. */
    private void load() {
        List<X509Certificate> chain = PemFiles.certificates(chainFile);
        Instant end = chain.get(0).getNotAfter().toInstant();
        if (end.isBefore(Instant.now())) {
            throw new InputException(chainFile, "expired at " + end);
        }
        if (memberRole != null && !Role.in(chain.get(0)).contains(memberRole)) {
            throw new InputException(chainFile, "lacks the role " + memberRole.uri());
        }
        PrivateKey own = PemFiles.keyOf(chain.get(0), chainFile, keyFile);
        authorities = authoritiesFile == null ? null : PemFiles.trustManager(authoritiesFile);
        key.updateIdentityCredentials(chain.toArray(X509Certificate[]::new), own);
        expiry = end;
    }

    /** Call this every second or so. */
    public synchronized void reloadIfChanged() {
        String now = fingerprint();
        if (now.equals(lastRead)) {
            return;
        }
        try {
            checkSuccessor();
            load();
            lastRead = now;
            LOG.info("the certificates have been read again; this server's lasts until {}", expiry);
        } catch (InputException e) {
            if (!now.equals(lastRefused)) {
                LOG.warn("the certificates' files have changed, and the old ones stay in use: {}", e.getMessage());
            }
            lastRefused = now;
        }
    }

    /** Open connections would hide these faults until the next member has to connect. */
    private void checkSuccessor() {
        List<X509Certificate> chain = PemFiles.certificates(chainFile);
        Instant start = chain.get(0).getNotBefore().toInstant();
        if (start.isAfter(Instant.now())) {
            throw new InputException(chainFile, "is not valid until " + start);
        }
        if (memberRole != null && authoritiesFile != null) {
            try {
                PemFiles.trustManager(authoritiesFile)
                        .checkClientTrusted(chain.toArray(X509Certificate[]::new), "UNKNOWN");
            } catch (CertificateException e) {
                throw new InputException(chainFile, "is not trusted by " + authoritiesFile + ": " + e.getMessage());
            }
        }
    }

    /** By content, as a file's time says nothing when a link to it is switched. */
    private String fingerprint() {
        return Stream.of(chainFile, keyFile, authoritiesFile)
                .filter(Objects::nonNull)
                .map(Certificates::fingerprint)
                .collect(Collectors.joining());
    }

    private static String fingerprint(Path file) {
        try {
            // A pipe can be read only once.
            return Files.isRegularFile(file)
                    ? MoreFiles.asByteSource(file).hash(Hashing.sha256()).toString()
                    : "no file";
        } catch (IOException e) {
            return "unreadable";
        }
    }

    public KeyManager key() {
        return key;
    }

    /** Needs a file of authorities. */
    public X509TrustManager trust(Predicate<X509Certificate> isAllowed) {
        return new PeerTrust(() -> requireNonNull(authorities), isAllowed);
    }

    /** When the certificate in use ends. */
    public Instant expiry() {
        return expiry;
    }
}
