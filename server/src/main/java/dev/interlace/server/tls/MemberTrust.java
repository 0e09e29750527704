package dev.interlace.server.tls;

import dev.interlace.server.rpc.Role;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Set;
import javax.net.ssl.X509TrustManager;

/** Trusts only the members of one group. The same authority signs for vehicles, which must not get at the log. */
public final class MemberTrust implements X509TrustManager {
    private final X509TrustManager authority;
    private final Set<String> memberIds;

    public MemberTrust(X509TrustManager authority, Set<String> memberIds) {
        this.authority = authority;
        this.memberIds = memberIds;
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        authority.checkClientTrusted(chain, authType);
        requireMember(chain[0]);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        authority.checkServerTrusted(chain, authType);
        requireMember(chain[0]);
    }

    private void requireMember(X509Certificate certificate) throws CertificateException {
        if (Role.in(certificate).stream()
                .noneMatch(role -> role.kind() == Role.Kind.MEMBER && memberIds.contains(role.name()))) {
            throw new CertificateException("the certificate names no member of this group");
        }
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return authority.getAcceptedIssuers();
    }
}
