package io.routestream.service.dashboard;

import com.google.gson.stream.JsonWriter;
import io.routestream.formats.SheetPreview;
import io.routestream.roads.RoadNetwork;
import io.routestream.service.access.Access;
import io.routestream.service.dashboard.TileOptions.TileSource;
import java.io.IOException;
import java.time.Duration;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The server's settings that shape the page.
 *
 * @param roads what uploads are planned on, and where the map's streets come from
 * @param grpcPort asked once the server listens
 */
public record PageSetup(
    @Nullable RoadNetwork roads,
    @Nullable TileSource tiles,
    Access access,
    IntSupplier grpcPort,
    long mostUploadBytes,
    Duration longestSolve) {

  void writeTo(JsonWriter json) throws IOException {
    json.beginObject();
    json.name("roads").value(roads != null);
    if (roads != null && !roads.isRemote()) {
      json.name("streets").beginObject();
      json.name("attribution").value(RoadNetwork.ATTRIBUTION).endObject();
    }
    if (tiles != null) {
      json.name("tiles").beginObject().name("template").value(tiles.template());
      json.name("attribution").value(tiles.attribution()).endObject();
    }
    json.name("tokens").value(access.tokens() != null);
    json.name("clientCertificates").value(access.tls() != null && access.tls().mutual());
    json.name("grpcPort").value(grpcPort.getAsInt());
    json.name("mostUploadBytes").value(mostUploadBytes);
    json.name("longestSolveSeconds").value(longestSolve.toSeconds());
    Call.write(json.name("roles"), SheetPreview.roles());
    Call.write(json.name("fleetRoles"), SheetPreview.fleetRoles());
    json.endObject();
  }
}
