package dev.interlace.server.app;

import dev.interlace.server.input.InputException;
import dev.interlace.server.rpc.Role;
import dev.interlace.server.storage.Membership;
import dev.interlace.server.tls.Certificates;
import io.grpc.ServerCredentials;
import io.grpc.TlsServerCredentials;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say who may call. Its methods throw {@link InputException} for bad values. */
final class SecurityOptions {
    @Option(names = "--tls-cert", paramLabel = "FILE", description = "The server's certificate chain, as PEM.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its key, as unencrypted PKCS #8 PEM.")
    private @Nullable Path key;

    @Option(
            names = "--tls-client-ca",
            paramLabel = "FILE",
            description = "Take only clients and members whose certificates these authorities have signed.")
    private @Nullable Path clientAuthorities;

    @Option(names = "--insecure", description = "Allow a port without TLS on an address other than loopback.")
    private boolean insecure;

    boolean hasTls() {
        return certificate != null;
    }

    boolean wantsCertificates() {
        return clientAuthorities != null;
    }

    /** Empty for a server that speaks plaintext. */
    Optional<Certificates> certificates(Membership membership) {
        if (certificate == null && key == null && clientAuthorities == null) {
            return Optional.empty();
        }
        if (certificate == null || key == null) {
            throw new InputException("TLS needs both --tls-cert and --tls-key");
        }
        if (!membership.isAlone() && clientAuthorities == null) {
            throw new InputException("a group with TLS needs --tls-client-ca, by which its members know each other");
        }
        Role role = membership.isAlone() ? null : new Role(Role.Kind.MEMBER, membership.id());
        return Optional.of(new Certificates(certificate, key, clientAuthorities, role));
    }

    ServerCredentials credentials(Certificates certificates) {
        TlsServerCredentials.Builder tls = TlsServerCredentials.newBuilder().keyManager(certificates.key());
        if (wantsCertificates()) {
            tls.trustManager(certificates.trust(any -> true)).clientAuth(TlsServerCredentials.ClientAuth.REQUIRE);
        }
        return tls.build();
    }

    /** For an address that is to be listened on without TLS. */
    void allowPlaintext(String flag, InetSocketAddress address, String remedy) {
        if (!insecure && !address.getAddress().isLoopbackAddress()) {
            throw new InputException(flag + " " + address.getHostString() + " is not loopback; " + remedy);
        }
    }
}
