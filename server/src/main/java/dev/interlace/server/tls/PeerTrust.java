package dev.interlace.server.tls;

import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.net.ssl.X509TrustManager;

/** Trusts a certificate that the present authorities have signed, if it is allowed on this port. */
final class PeerTrust implements X509TrustManager {
    private final Supplier<X509TrustManager> authorities;
    private final Predicate<X509Certificate> isAllowed;

    PeerTrust(Supplier<X509TrustManager> authorities, Predicate<X509Certificate> isAllowed) {
        this.authorities = authorities;
        this.isAllowed = isAllowed;
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        authorities.get().checkClientTrusted(chain, authType);
        requireAllowed(chain[0]);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        authorities.get().checkServerTrusted(chain, authType);
        requireAllowed(chain[0]);
    }

    private void requireAllowed(X509Certificate certificate) throws CertificateException {
        if (!isAllowed.test(certificate)) {
            throw new CertificateException("the certificate names no member of this group");
        }
    }

    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return authorities.get().getAcceptedIssuers();
    }
}
