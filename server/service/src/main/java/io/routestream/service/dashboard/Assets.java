package io.routestream.service.dashboard;

import com.google.protobuf.ByteString;
import io.routestream.service.dashboard.TileOptions.TileSource;
import io.routestream.service.http.BrowserGuard;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The page's files, from the class path. */
final class Assets {
  /** Admits no way out of the page's folder, since only the last name may hold a dot. */
  static final String PATH = "/((?:[a-z]+/)?[A-Za-z-]+\\.(?:css|js|svg)|)";

  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";

  private static final Map<String, String> ELSEWHERE =
      Map.of(
          "", "page/index.html",
          "uPlot.js", UPLOT + "uPlot.esm.js",
          "uPlot.css", UPLOT + "uPlot.min.css");

  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml");

  private Assets() {}

  static void send(Call call, @Nullable TileSource tiles) throws IOException {
    String resource = ELSEWHERE.getOrDefault(call.subject(), "page/" + call.subject());
    String type = TYPES.get(resource.substring(resource.lastIndexOf('.') + 1));
    try (InputStream file = Assets.class.getResourceAsStream(resource)) {
      if (file == null || type == null) {
        throw Dashboard.noSuchPage();
      }
      if (tiles != null) {
        BrowserGuard.allowImages(call.exchange(), tiles.origin());
      }
      call.exchange().sendSmall(200, type, ByteString.readFrom(file));
    }
  }
}
