package io.routestream.service.redis;

import io.routestream.service.access.BadSetting;
import io.routestream.service.access.Pem;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.SSLSocketWrapper;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.util.IOUtils;

/** TLS towards Redis. Each new connection reads the files again. Safe for all threads. */
public final class RedisTls {
  private final @Nullable Path certificates;
  private final @Nullable Path key;
  private final @Nullable Path authorities;
  private volatile SSLSocketFactory lastSound;

  /**
   * Reads PEM files, and throws {@link BadSetting} if they cannot be used.
   *
   * @param certificates this replica's chain, or null to show none
   * @param authorities who vouches for Redis, or null for those that Java trusts
   */
  public RedisTls(@Nullable Path certificates, @Nullable Path key, @Nullable Path authorities) {
    if ((certificates == null) != (key == null)) {
      throw new BadSetting("--redis-tls-cert and --redis-tls-key go together");
    }
    this.certificates = certificates;
    this.key = key;
    this.authorities = authorities;
    lastSound = read();
  }

  /** Shakes hands, and checks that Redis's certificate names the URL's host. */
  Socket secure(Socket plain, RedisUrl url, RedisWarnings warnings) {
    try {
      lastSound = read();
    } catch (BadSetting broken) {
      warnings.failure("keeping the earlier certificates for Redis", broken);
    }
    try {
      SSLSocket secure = (SSLSocket) lastSound.createSocket(plain, url.host(), url.port(), true);
      SSLParameters parameters = secure.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      secure.setSSLParameters(parameters);
      secure.startHandshake();
      return new SSLSocketWrapper(secure, plain);
    } catch (IOException failure) {
      IOUtils.closeQuietly(plain);
      throw new JedisConnectionException(failure);
    }
  }

  private SSLSocketFactory read() {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          certificates == null || key == null
              ? null
              : Pem.identity("--redis-tls", certificates, key),
          authorities == null ? null : Pem.trust("--redis-tls-ca", authorities),
          null);
      return context.getSocketFactory();
    } catch (GeneralSecurityException unusable) {
      throw new BadSetting("--redis: cannot set TLS up: " + unusable.getMessage());
    }
  }
}
