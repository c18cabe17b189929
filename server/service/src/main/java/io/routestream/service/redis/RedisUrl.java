package io.routestream.service.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.net.HostAndPort;
import io.routestream.service.access.BadSetting;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where Redis is, and how to log in. Neither its text nor any complaint shows the password. */
public record RedisUrl(
    boolean tls,
    String host,
    int port,
    int database,
    @Nullable String user,
    @Nullable String password) {
  private static final int DEFAULT_PORT = 6379;

  /**
   * Throws {@link BadSetting} for anything but {@code
   * redis[s]://[[USER]:PASSWORD@]HOST[:PORT][/DB]}.
   */
  public static RedisUrl parse(String text) {
    try {
      return of(new URI(text));
    } catch (URISyntaxException | IllegalArgumentException malformed) {
      throw new BadSetting(
          "--redis: expected redis://[[USER]:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for"
              + " TLS, with the password percent-encoded");
    }
  }

  @Override
  public String toString() {
    return (tls ? "rediss://" : "redis://") + HostAndPort.fromParts(host, port) + "/" + database;
  }

  /** The authority is split here because URI knows no host with an underscore, as Compose has. */
  private static RedisUrl of(URI uri) {
    String authority = Objects.requireNonNullElse(uri.getRawAuthority(), "");
    String path = Objects.requireNonNullElse(uri.getRawPath(), "");
    int at = authority.lastIndexOf('@');
    String[] login = at < 0 ? new String[] {"", ""} : authority.substring(0, at).split(":", 2);
    HostAndPort address =
        HostAndPort.fromString(authority.substring(at + 1)).withDefaultPort(DEFAULT_PORT);
    boolean tls = "rediss".equalsIgnoreCase(uri.getScheme());
    if (!(tls || "redis".equalsIgnoreCase(uri.getScheme()))
        || !address.getHost().matches("[\\w.-]+|[\\p{XDigit}.]*:[\\p{XDigit}.]*:[\\p{XDigit}:.]*")
        || login.length != 2
        || (login[1].isEmpty() && !login[0].isEmpty())
        || !path.matches("(/\\d{0,9})?")
        || uri.getRawQuery() != null
        || uri.getRawFragment() != null) {
      throw new IllegalArgumentException();
    }
    int database = path.length() > 1 ? Integer.parseInt(path.substring(1)) : 0;
    return new RedisUrl(
        tls, address.getHost(), address.getPort(), database, decode(login[0]), decode(login[1]));
  }

  private static @Nullable String decode(String part) {
    return part.isEmpty() ? null : URLDecoder.decode(part.replace("+", "%2B"), UTF_8);
  }
}
