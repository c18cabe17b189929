package io.routestream.service.dashboard;

import io.routestream.service.access.BadSetting;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for map tiles behind the dashboard's routes: a picocli mixin. */
public final class TileOptions {
  private static final List<String> PLACEHOLDERS = List.of("{z}", "{x}", "{y}");

  @Option(
      names = "--tiles",
      paramLabel = "URL",
      description = "Map tiles for the dashboard: an address with {z}, {x} and {y} (none).")
  private @Nullable String template;

  @Option(
      names = "--tiles-attribution",
      paramLabel = "TEXT",
      description = "The credit that the map shows for them.")
  private String attribution = "";

  /**
   * Raster tiles that browsers load. The server itself never asks for one.
   *
   * @param origin the one other site that the page may load images from
   */
  public record TileSource(String template, String origin, String attribution) {}

  /** Null without the flags. Throws {@link BadSetting} if they are faulty. */
  public @Nullable TileSource source() {
    if ((template == null) != attribution.isBlank()) {
      throw new BadSetting("--tiles and --tiles-attribution must be given together");
    }
    return template == null ? null : new TileSource(template, origin(template), attribution);
  }

  /** No message repeats the address, which may hold a key. */
  private static String origin(String template) {
    if (!PLACEHOLDERS.stream().allMatch(template::contains)) {
      throw new BadSetting("--tiles must have {z}, {x} and {y}, for a tile's level and place");
    }
    String example = template.replaceAll("\\{[zxy]}", "0");
    if (example.contains("{")) {
      throw new BadSetting("--tiles takes no placeholders but {z}, {x} and {y}");
    }
    try {
      URI address = new URI(example);
      String origin = address.getScheme() + "://" + address.getRawAuthority();
      // A content security policy has no way to write a user, or an IPv6 address.
      if (origin.matches("(?i)https?://[a-z0-9.-]+(:\\d{1,5})?") && template.startsWith(origin)) {
        return origin;
      }
      throw notAnAddress();
    } catch (URISyntaxException malformed) {
      throw notAnAddress();
    }
  }

  private static BadSetting notAnAddress() {
    return new BadSetting(
        "--tiles must be an http or https address on one host, with no user or password");
  }
}
