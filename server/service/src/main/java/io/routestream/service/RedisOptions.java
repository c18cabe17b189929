package io.routestream.service;

import io.routestream.service.redis.RedisSettings;
import io.routestream.service.redis.RedisTls;
import io.routestream.service.redis.RedisUrl;
import io.routestream.service.solves.Retention;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings of {@code routestream serve} for sharing solves through Redis. */
final class RedisOptions {
  @Option(
      names = "--redis",
      paramLabel = "URL",
      description =
          "Share solves with other replicas: redis[s]://[[USER]:PASSWORD@]HOST[:PORT][/DB].")
  @Nullable String address;

  @Option(
      names = "--redis-tls-ca",
      paramLabel = "FILE",
      description = "PEM certificates that vouch for Redis (those that Java trusts).")
  @Nullable Path tlsCa;

  @Option(
      names = "--redis-tls-cert",
      paramLabel = "FILE",
      description = "A PEM certificate chain to show to Redis.")
  @Nullable Path tlsCert;

  @Option(
      names = "--redis-tls-key",
      paramLabel = "FILE",
      description = "Its private key, as unencrypted PKCS #8 PEM.")
  @Nullable Path tlsKey;

  @Option(
      names = "--redis-lease",
      paramLabel = "TIME",
      description = "How long a replica may go unheard before others take its solves over (5s).")
  Duration lease = Duration.ofSeconds(5);

  void check() {
    ServeOptions.require(
        lease.toSeconds() >= 1 && lease.compareTo(Duration.ofHours(1)) <= 0,
        "--redis-lease must be from 1s to 1h");
  }

  @Nullable RedisSettings settings(Retention retention) {
    RedisUrl url = address == null ? null : RedisUrl.parse(address);
    ServeOptions.require(
        (url != null && url.tls()) || (tlsCa == null && tlsCert == null && tlsKey == null),
        "--redis-tls-ca, --redis-tls-cert and --redis-tls-key need a rediss:// URL in --redis");
    if (url == null) {
      return null;
    }
    RedisTls tls = url.tls() ? new RedisTls(tlsCert, tlsKey, tlsCa) : null;
    return new RedisSettings(url, tls, lease, retention);
  }
}
