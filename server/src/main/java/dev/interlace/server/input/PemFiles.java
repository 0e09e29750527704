package dev.interlace.server.input;

import io.grpc.util.CertificateUtils;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** Reads certificates and keys. Every method throws {@link InputException} with the file and the cause. */
public final class PemFiles {
    private static final char[] NO_PASSWORD = {};

    private PemFiles() {}

    public static List<X509Certificate> certificates(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            List<X509Certificate> found = List.of(CertificateUtils.getX509Certificates(in));
            if (found.isEmpty()) {
                throw new InputException(file, "holds no PEM certificate");
            }
            return found;
        } catch (IOException e) {
            throw new InputException(file, InputFiles.describe(e));
        } catch (GeneralSecurityException e) {
            throw new InputException(file, "holds no PEM certificate: " + e.getMessage());
        }
    }

    public static PrivateKey key(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return CertificateUtils.getPrivateKey(in);
        } catch (IOException e) {
            throw new InputException(file, InputFiles.describe(e));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new InputException(
                    file, "holds no unencrypted PKCS #8 key; convert one with: openssl pkcs8 -topk8 -nocrypt");
        }
    }

    /** Presents the chain, which starts with the key's own certificate. */
    public static KeyManager keyManager(Path chainFile, Path keyFile) {
        List<X509Certificate> chain = certificates(chainFile);
        PrivateKey key = keyOf(chain.get(0), chainFile, keyFile);
        try {
            KeyStore store = emptyStore();
            store.setKeyEntry("key", key, NO_PASSWORD, chain.toArray(X509Certificate[]::new));
            KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            factory.init(store, NO_PASSWORD);
            return factory.getKeyManagers()[0];
        } catch (GeneralSecurityException | IOException e) {
            throw new InputException(chainFile, "cannot be used: " + e.getMessage());
        }
    }

    /** The file's key, which must be that of the certificate. */
    public static PrivateKey keyOf(X509Certificate certificate, Path chainFile, Path keyFile) {
        PrivateKey key = key(keyFile);
        try {
            if (!belongTogether(certificate, key)) {
                throw new InputException(keyFile, "is not the key of " + chainFile);
            }
            return key;
        } catch (GeneralSecurityException e) {
            throw new InputException(chainFile, "cannot be used: " + e.getMessage());
        }
    }

    /** Otherwise the only sign would be that every handshake fails. */
    private static boolean belongTogether(X509Certificate certificate, PrivateKey key) throws GeneralSecurityException {
        if (!certificate.getPublicKey().getAlgorithm().equals(key.getAlgorithm())) {
            return false;
        }
        Signature signature =
                Signature.getInstance(key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
        signature.initSign(key);
        byte[] signed = signature.sign();
        signature.initVerify(certificate.getPublicKey());
        return signature.verify(signed);
    }

    /** Trusts what the file's authorities have signed, and nothing else. */
    public static X509TrustManager trustManager(Path authoritiesFile) {
        try {
            KeyStore store = emptyStore();
            for (X509Certificate authority : certificates(authoritiesFile)) {
                store.setCertificateEntry("authority " + store.size(), authority);
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(store);
            return (X509TrustManager) factory.getTrustManagers()[0];
        } catch (GeneralSecurityException | IOException e) {
            throw new InputException(authoritiesFile, "cannot be used: " + e.getMessage());
        }
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }
}
