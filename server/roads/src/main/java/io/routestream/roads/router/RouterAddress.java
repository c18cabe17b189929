package io.routestream.roads.router;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A router's URL. Everything in it but the scheme, the host and the port may be a secret. */
final class RouterAddress {
  private static final int MOST_PORT = 65_535;
  private static final int LOGGED_CHARACTERS = 300;

  /** Shorter parts of a path or a query, such as "v1", are no keys, and occur in any text. */
  private static final int SHORTEST_KEY = 4;

  private final String kind;
  private final URI url;

  private RouterAddress(String kind, URI url) {
    this.kind = kind;
    this.url = url;
  }

  static RouterAddress parse(String kind, String text) {
    String place = "--router " + kind + ": the URL ";
    if (!text.matches("(?is)https?://.+")) {
      throw new IllegalArgumentException(place + "must be http://HOST or https://HOST");
    }
    URI url;
    try {
      url = new URI(text);
    } catch (URISyntaxException e) {
      // The exception quotes the URL, so it is not kept as the cause.
      throw new IllegalArgumentException(
          place + "is not valid at character " + (e.getIndex() + 1) + "; percent-encode it");
    }
    if (url.getRawFragment() != null) {
      throw new IllegalArgumentException(place + "has a #; write it as %23");
    }
    if (url.getHost() == null || url.getPort() == 0 || url.getPort() > MOST_PORT) {
      throw new IllegalArgumentException(
          place
              + "has no valid host and port; a host name cannot hold _, and an @ in a password is"
              + " written as %40");
    }
    return new RouterAddress(kind, url);
  }

  /** Where a request goes: below the base path, and with the URL's own query after its own. */
  URI resolve(RouterRequest request) {
    String query =
        Stream.of(request.query(), Objects.toString(url.getRawQuery(), ""))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("&"));
    String path = url.getRawPath().replaceAll("/+$", "") + request.path();
    return URI.create(origin() + path + (query.isEmpty() ? "" : "?" + query));
  }

  /** The user and the password for basic authentication, which Java's client does not send. */
  Optional<String> credentials() {
    return Optional.ofNullable(url.getUserInfo())
        .map(user -> user.contains(":") ? user : user + ":")
        .map(user -> Base64.getEncoder().encodeToString(user.getBytes(UTF_8)));
  }

  /** A router's or an exception's text as one short line. Error pages often repeat the request. */
  String forLog(String text) {
    String safe = text;
    for (String secret : secrets()) {
      safe = safe.replace(secret, "***");
    }
    if (safe.length() > LOGGED_CHARACTERS) {
      safe = safe.substring(0, LOGGED_CHARACTERS) + "...";
    }
    return safe.replaceAll("[\\p{C}\\p{Z}]+", " ").strip();
  }

  /** Longest first, since one may hold another. */
  private List<String> secrets() {
    Stream<String> user =
        Stream.of(url.getRawUserInfo(), url.getUserInfo(), credentials().orElse(null))
            .filter(Objects::nonNull)
            .flatMap(info -> Stream.of(info.split(":", 2)));
    Stream<String> keys =
        Stream.of(url.getRawPath(), url.getPath(), url.getRawQuery(), url.getQuery())
            .filter(Objects::nonNull)
            .flatMap(part -> Stream.of(part.split("[/&=]")))
            .filter(key -> key.length() >= SHORTEST_KEY);
    return Stream.concat(user, keys)
        .filter(secret -> !secret.isEmpty())
        .sorted(Comparator.comparingInt(String::length).reversed())
        .toList();
  }

  private String origin() {
    return url.getScheme() + "://" + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
  }

  /** Names the router in the log. */
  @Override
  public String toString() {
    return kind + " at " + origin();
  }
}
