package io.routestream.service.access;

import io.grpc.util.CertificateUtils;
import java.io.IOException;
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
import javax.net.ssl.X509TrustManager;

/** Turns PEM files into what TLS needs, or throws a {@link BadSetting} that names the file. */
public final class Pem {
  /** The key store never leaves memory. */
  private static final char[] NO_PASSWORD = {};

  private Pem() {}

  /** A chain and its key, whose flags are {@code flagPrefix} with "-cert" and with "-key". */
  public static KeyManager[] identity(String flagPrefix, Path chain, Path key) {
    return identity(
            SettingFile.read(flagPrefix + "-cert", chain),
            SettingFile.read(flagPrefix + "-key", key))
        .toArray(KeyManager[]::new);
  }

  static List<KeyManager> identity(SettingFile certificates, SettingFile key) {
    X509Certificate[] chain = certificates(certificates);
    PrivateKey privateKey = privateKey(key);
    try {
      if (!belongTogether(privateKey, chain[0])) {
        throw key.refusal(" is not the key of the first certificate in " + certificates.path());
      }
      KeyStore store = emptyStore();
      store.setKeyEntry("server", privateKey, NO_PASSWORD, chain);
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, NO_PASSWORD);
      return List.of(keys.getKeyManagers());
    } catch (GeneralSecurityException | IOException unusable) {
      throw certificates.refusal(" cannot be used: " + unusable.getMessage());
    }
  }

  public static TrustManager[] trust(String flag, Path authorities) {
    return new TrustManager[] {trust(SettingFile.read(flag, authorities))};
  }

  static X509TrustManager trust(SettingFile authorities) {
    try {
      KeyStore store = emptyStore();
      for (X509Certificate authority : certificates(authorities)) {
        store.setCertificateEntry("authority-" + store.size(), authority);
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      return (X509TrustManager) trust.getTrustManagers()[0];
    } catch (GeneralSecurityException | IOException unusable) {
      throw authorities.refusal(" cannot be used: " + unusable.getMessage());
    }
  }

  private static X509Certificate[] certificates(SettingFile file) {
    BadSetting none = file.refusal(" holds no PEM certificate, or a damaged one");
    try {
      X509Certificate[] certificates =
          CertificateUtils.getX509Certificates(file.content().newInput());
      if (certificates.length == 0) {
        throw none;
      }
      return certificates;
    } catch (GeneralSecurityException malformed) {
      throw none;
    }
  }

  private static PrivateKey privateKey(SettingFile file) {
    try {
      return CertificateUtils.getPrivateKey(file.content().newInput());
    } catch (GeneralSecurityException | IOException | IllegalArgumentException malformed) {
      throw file.refusal(
          " holds no unencrypted RSA or EC key in PKCS #8 form (BEGIN PRIVATE KEY);"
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
