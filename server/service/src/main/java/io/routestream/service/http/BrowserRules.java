package io.routestream.service.http;

import io.routestream.service.access.BadSetting;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;

/**
 * The names that the operator has vouched for.
 *
 * @param hosts what the port goes by, besides localhost and addresses
 * @param origins the sites whose pages may call the API
 */
public record BrowserRules(List<String> hosts, List<String> origins) {
  /** Throws {@link BadSetting} for what is not an origin. */
  public BrowserRules {
    hosts = List.copyOf(hosts);
    origins = origins.stream().map(BrowserRules::asBrowsersSendIt).toList();
  }

  private static String asBrowsersSendIt(String origin) {
    BadSetting bad =
        new BadSetting(
            "--allow-origin: '%s' is not one site's scheme, host and port, such as https://app.example"
                .formatted(origin));
    String plain = origin.strip().toLowerCase(Locale.ROOT).replaceFirst("/$", "");
    try {
      URI uri = new URI(plain);
      if (uri.getScheme() == null
          || !plain.equals(uri.getScheme() + "://" + uri.getRawAuthority())
          || plain.matches(".*[*@].*")) {
        throw bad;
      }
    } catch (URISyntaxException malformed) {
      throw bad;
    }
    return plain.replaceFirst(plain.startsWith("https:") ? ":443$" : ":80$", "");
  }
}
