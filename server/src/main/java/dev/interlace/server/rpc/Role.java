package dev.interlace.server.rpc;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.net.PercentEscaper;
import java.net.URLDecoder;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Something that a certificate allows. It is a URI among the subject's alternative names: {@code urn:interlace:}, the
 * kind, and for some kinds a colon and a percent-encoded name.
 */
public record Role(Kind kind, String name) {
    public static final Role PRIORITY = new Role(Kind.PRIORITY, "");
    public static final Role OPERATOR = new Role(Kind.OPERATOR, "");

    private static final String PREFIX = "urn:interlace:";

    /** X.509's tag for a URI among alternative names. */
    private static final Integer URI_NAME = 6;

    /** The kinds. */
    public enum Kind {
        /** Trips of the vehicle with that id. */
        VEHICLE,
        /** Trips of every vehicle whose id starts with the name. */
        FLEET,
        PRIORITY,
        OPERATOR,
        /** Replicating as that member of a group. */
        MEMBER;

        private boolean isNamed() {
            return this != PRIORITY && this != OPERATOR;
        }

        private String uri() {
            return PREFIX + Ascii.toLowerCase(name()) + (isNamed() ? ":" : "");
        }
    }

    /** Names that are no roles, or are malformed, allow nothing. */
    public static Set<Role> in(X509Certificate certificate) {
        Collection<List<?>> names;
        try {
            names = certificate.getSubjectAlternativeNames();
        } catch (CertificateParsingException e) {
            return Set.of();
        }
        return names == null
                ? Set.of()
                : names.stream()
                        .filter(name -> URI_NAME.equals(name.get(0)))
                        .flatMap(name -> parse(String.valueOf(name.get(1))).stream())
                        .collect(Collectors.toUnmodifiableSet());
    }

    static Optional<Role> parse(String uri) {
        for (Kind kind : Kind.values()) {
            if (kind.isNamed() ? uri.startsWith(kind.uri()) : uri.equals(kind.uri())) {
                try {
                    // Only forms take a plus for a space.
                    String encoded = uri.substring(kind.uri().length()).replace("+", "%2B");
                    return Optional.of(new Role(kind, URLDecoder.decode(encoded, UTF_8)));
                } catch (IllegalArgumentException e) {
                    return Optional.empty();
                }
            }
        }
        return Optional.empty();
    }

    public String uri() {
        return kind.uri() + new PercentEscaper("-._~", false).escape(name);
    }

    boolean covers(String vehicleId) {
        return kind == Kind.VEHICLE ? name.equals(vehicleId) : kind == Kind.FLEET && vehicleId.startsWith(name);
    }
}
