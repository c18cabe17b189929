package io.routestream.service.access;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import javax.net.ssl.X509TrustManager;

/** The authorities that vouch for clients, as one version of their file lists them. */
final class ClientAuthorities {
  /** Spares each call the check of a chain, for a few megabytes at most. */
  private static final int REMEMBERED_CLIENTS = 1000;

  private final X509TrustManager trust;
  private final Cache<Certificate, Boolean> accepted =
      CacheBuilder.newBuilder().maximumSize(REMEMBERED_CLIENTS).build();

  ClientAuthorities(SettingFile file) {
    trust = Pem.trust(file);
  }

  X509TrustManager trust() {
    return trust;
  }

  /** Asked for each call, because a connection can outlive the authority that let it in. */
  boolean vouchFor(Certificate[] chain) {
    if (accepted.getIfPresent(chain[0]) != null) {
      return true;
    }
    try {
      trust.checkClientTrusted(
          Arrays.copyOf(chain, chain.length, X509Certificate[].class),
          chain[0].getPublicKey().getAlgorithm());
    } catch (CertificateException untrusted) {
      return false;
    }
    accepted.put(chain[0], true);
    return true;
  }
}
