package dev.interlace.server.tls;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.common.collect.Range;
import com.google.common.net.InetAddresses;
import dev.interlace.server.input.PemFiles;
import dev.interlace.server.rpc.Role;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Collection;
import java.util.Date;
import java.util.stream.Stream;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509ExtensionUtils;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A certificate authority for development, in a directory. Each certificate is NAME.pem, and its key NAME.key. */
public final class Authority {
    public static final String NAME = "ca";

    private static final Duration LIFE = Duration.ofDays(3650);
    private static final int SERIAL_BITS = 120;
    private static final int MAX_COMMON_NAME = 64;
    private static final int PEM_LINE = 64;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Path directory;
    private final X509Certificate certificate;
    private final PrivateKey key;

    /** Uses the directory's authority, or makes one. */
    public Authority(Path directory) throws IOException, GeneralSecurityException {
        this.directory = directory;
        Files.createDirectories(directory);
        if (!Files.exists(certificateFile(NAME))) {
            KeyPair pair = newPair();
            X500Name name = x500("Interlace development authority");
            write(
                    NAME,
                    pair,
                    pair.getPrivate(),
                    start(name, name, pair, fromNow(LIFE))
                            .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
                            .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign)));
        }
        this.certificate = PemFiles.certificates(certificateFile(NAME)).get(0);
        this.key = PemFiles.key(keyFile(NAME));
    }

    /** It starts a little early, for hosts whose clocks are behind. */
    public static Range<Instant> fromNow(Duration life) {
        return Range.closed(
                Instant.now().minus(Duration.ofHours(1)), Instant.now().plus(life));
    }

    public Path certificateFile(String name) {
        return directory.resolve(name + ".pem");
    }

    public Path keyFile(String name) {
        return directory.resolve(name + ".key");
    }

    /** With hosts it can serve as those, and with roles it can call. It replaces no file. */
    public void issue(String name, Collection<String> hosts, Collection<Role> roles, Range<Instant> validity)
            throws IOException, GeneralSecurityException {
        KeyPair pair = newPair();
        GeneralName[] names = Stream.concat(
                        hosts.stream()
                                .map(host -> new GeneralName(
                                        InetAddresses.isInetAddress(host) ? GeneralName.iPAddress : GeneralName.dNSName,
                                        host)),
                        roles.stream().map(role -> new GeneralName(GeneralName.uniformResourceIdentifier, role.uri())))
                .toArray(GeneralName[]::new);
        KeyPurposeId[] purposes = Stream.concat(
                        hosts.stream().limit(1).map(host -> KeyPurposeId.id_kp_serverAuth),
                        roles.stream().limit(1).map(role -> KeyPurposeId.id_kp_clientAuth))
                .toArray(KeyPurposeId[]::new);
        X500Name issuer =
                X500Name.getInstance(certificate.getSubjectX500Principal().getEncoded());
        write(
                name,
                pair,
                key,
                start(issuer, x500(name), pair, validity)
                        .addExtension(
                                Extension.authorityKeyIdentifier,
                                false,
                                new JcaX509ExtensionUtils().createAuthorityKeyIdentifier(certificate.getPublicKey()))
                        .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature))
                        .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purposes))
                        .addExtension(Extension.subjectAlternativeName, false, new GeneralNames(names)));
    }

    private static KeyPair newPair() throws GeneralSecurityException {
        KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
        generator.initialize(256);
        return generator.generateKeyPair();
    }

    private static X500Name x500(String name) {
        return new X500NameBuilder()
                .addRDN(BCStyle.CN, new DERUTF8String(name.substring(0, Math.min(MAX_COMMON_NAME, name.length()))))
                .build();
    }

    private static X509v3CertificateBuilder start(
            X500Name issuer, X500Name subject, KeyPair pair, Range<Instant> validity)
            throws IOException, GeneralSecurityException {
        return new JcaX509v3CertificateBuilder(
                        issuer,
                        new BigInteger(SERIAL_BITS, RANDOM),
                        Date.from(validity.lowerEndpoint()),
                        Date.from(validity.upperEndpoint()),
                        subject,
                        pair.getPublic())
                .addExtension(
                        Extension.subjectKeyIdentifier,
                        false,
                        new JcaX509ExtensionUtils().createSubjectKeyIdentifier(pair.getPublic()));
    }

    private void write(String name, KeyPair pair, PrivateKey signer, X509v3CertificateBuilder unsigned)
            throws IOException, GeneralSecurityException {
        byte[] signed;
        try {
            signed = unsigned.build(new JcaContentSignerBuilder("SHA256withECDSA").build(signer))
                    .getEncoded();
        } catch (OperatorCreationException e) {
            throw new GeneralSecurityException(e.getMessage(), e);
        }
        if (directory.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(
                    keyFile(name), PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        } else {
            Files.createFile(keyFile(name));
        }
        Files.writeString(keyFile(name), pem("PRIVATE KEY", pair.getPrivate().getEncoded()));
        Files.writeString(Files.createFile(certificateFile(name)), pem("CERTIFICATE", signed));
    }

    private static String pem(String kind, byte[] bytes) {
        String text = Base64.getMimeEncoder(PEM_LINE, "\n".getBytes(US_ASCII)).encodeToString(bytes);
        return "-----BEGIN " + kind + "-----\n" + text + "\n-----END " + kind + "-----\n";
    }
}
