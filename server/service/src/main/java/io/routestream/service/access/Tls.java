package io.routestream.service.access;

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
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * The server's identity, for both ports.
 *
 * @param clientTrust what vouches for clients' certificates; empty when none is asked for
 */
public record Tls(List<KeyManager> identity, List<TrustManager> clientTrust) {
  /** The key store never leaves memory. */
  private static final char[] NO_PASSWORD = {};

  /** Reads PEM files. */
  public static Tls read(Path certificates, Path key, @Nullable Path clientAuthorities) {
    X509Certificate[] chain = certificates("--tls-cert", certificates);
    PrivateKey privateKey = privateKey(key);
    try {
      if (!belongTogether(privateKey, chain[0])) {
        throw new BadSetting(
            "--tls-key: " + key + " is not the key of the first certificate in " + certificates);
      }
      KeyStore store = emptyStore();
      store.setKeyEntry("server", privateKey, NO_PASSWORD, chain);
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, NO_PASSWORD);
      return new Tls(
          List.of(keys.getKeyManagers()),
          clientAuthorities == null ? List.of() : trust(clientAuthorities));
    } catch (GeneralSecurityException | IOException unusable) {
      throw new BadSetting("--tls-cert: cannot use " + certificates + ": " + unusable.getMessage());
    }
  }

  /** Whether clients must show a certificate. */
  public boolean mutual() {
    return !clientTrust.isEmpty();
  }

  private static List<TrustManager> trust(Path file) throws GeneralSecurityException, IOException {
    KeyStore store = emptyStore();
    for (X509Certificate authority : certificates("--tls-client-ca", file)) {
      store.setCertificateEntry("authority-" + store.size(), authority);
    }
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(store);
    return List.of(trust.getTrustManagers());
  }

  private static X509Certificate[] certificates(String flag, Path file) {
    BadSetting none = new BadSetting(flag + ": " + file + " holds no PEM certificate");
    try (InputStream pem = Files.newInputStream(file)) {
      X509Certificate[] certificates = CertificateUtils.getX509Certificates(pem);
      if (certificates.length == 0) {
        throw none;
      }
      return certificates;
    } catch (IOException unreadable) {
      throw BadSetting.unreadable(flag, file, unreadable);
    } catch (GeneralSecurityException malformed) {
      throw none;
    }
  }

  private static PrivateKey privateKey(Path file) {
    try (InputStream pem = Files.newInputStream(file)) {
      return CertificateUtils.getPrivateKey(pem);
    } catch (IOException unreadable) {
      throw BadSetting.unreadable("--tls-key", file, unreadable);
    } catch (GeneralSecurityException | IllegalArgumentException malformed) {
      throw new BadSetting(
          "--tls-key: "
              + file
              + " holds no unencrypted RSA or EC key in PKCS #8 form (BEGIN PRIVATE KEY);"
              + " `openssl pkcs8 -topk8 -nocrypt` converts others");
    }
  }

  private static boolean belongTogether(PrivateKey key, X509Certificate certificate)
      throws GeneralSecurityException {
    if (!key.getAlgorithm().equals(certificate.getPublicKey().getAlgorithm())) {
      return false;
    }
    Signature signature =
        Signature.getInstance(
            key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    return signature.verify(signed);
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }
}
