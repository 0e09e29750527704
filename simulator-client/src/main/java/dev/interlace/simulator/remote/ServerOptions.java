package dev.interlace.simulator.remote;

import com.google.common.base.Splitter;
import dev.interlace.sdk.FailoverChannel;
import dev.interlace.server.input.Addresses;
import dev.interlace.server.input.InputException;
import dev.interlace.server.input.PemFiles;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.TlsChannelCredentials;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The flags that say how to reach a running server. Its methods throw {@link InputException} for bad values. */
public final class ServerOptions {
    private static final int MAX_TIMEOUT_S = 86_400;

    @Option(
            names = "--server",
            required = true,
            scope = ScopeType.INHERIT,
            paramLabel = "HOST:PORT[,...]",
            description = "The server's address, or those of a group's members.")
    private String server = "";

    @Option(
            names = "--server-timeout",
            scope = ScopeType.INHERIT,
            paramLabel = "S",
            description = "Give up on a server that is out of reach for S real seconds (default: 15).")
    private int timeoutS = 15;

    @Option(
            names = "--tls-ca",
            scope = ScopeType.INHERIT,
            paramLabel = "FILE",
            description = "Use TLS, and trust a server that these authorities have signed for.")
    private @Nullable Path authorities;

    @Option(
            names = "--tls-cert",
            scope = ScopeType.INHERIT,
            paramLabel = "FILE",
            description = "The certificate to present, for a server that wants one.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", scope = ScopeType.INHERIT, paramLabel = "FILE", description = "Its key.")
    private @Nullable Path key;

    /** For people. */
    public String name() {
        return server;
    }

    public Duration timeout() {
        if (timeoutS < 1 || timeoutS > MAX_TIMEOUT_S) {
            throw new InputException("--server-timeout must be from 1 to " + MAX_TIMEOUT_S + ", not " + timeoutS);
        }
        return Duration.ofSeconds(timeoutS);
    }

    /** Checks the flags now. Each channel has connections of its own. */
    public Supplier<FailoverChannel> channels() {
        List<String> targets = Splitter.on(',')
                .trimResults()
                .splitToStream(server)
                .map(address -> Addresses.parse("--server", address).toString())
                .toList();
        ChannelCredentials credentials = credentials();
        return () -> FailoverChannel.open(targets, credentials);
    }

    private ChannelCredentials credentials() {
        if (authorities == null && certificate == null && key == null) {
            return InsecureChannelCredentials.create();
        }
        if ((certificate == null) != (key == null)) {
            throw new InputException("a client certificate needs both --tls-cert and --tls-key");
        }
        TlsChannelCredentials.Builder tls = TlsChannelCredentials.newBuilder();
        if (authorities != null) {
            tls.trustManager(PemFiles.trustManager(authorities));
        }
        if (certificate != null && key != null) {
            tls.keyManager(PemFiles.keyManager(certificate, key));
        }
        return tls.build();
    }
}
