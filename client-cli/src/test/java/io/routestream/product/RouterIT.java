package io.routestream.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged product with a real Valhalla as its router, and with a router that is down. */
class RouterIT {
  private static final Path ROADS = Product.CHECKOUT.resolve("server/roads");
  private static final double METRES_PER_DEGREE = 111_195;

  @TempDir Path folder;
  private Path orders;

  @BeforeEach
  void writeOrdersInMonaco() throws IOException {
    orders =
        Files.writeString(
            folder.resolve("orders.csv"),
            """
            id,lat,lng
            depot,43.7352,7.4211
            bakery,43.7384,7.4246
            florist,43.7310,7.4200
            grocer,43.7440,7.4290
            yacht,43.7000,7.4600
            """);
  }

  @Test
  void aPlanFollowsValhallasRoadsAndLeavesOutAStopAtSea() {
    Path map = Product.shared("maps/monaco.osm.pbf");
    assumeTrue(Files.exists(ROADS.resolve("node_modules")), "needs npm --prefix server/roads ci");
    try (Program valhalla =
        Program.start("node", ROADS.resolve("src/test/valhalla/serve.js"), map, folder)) {
      String url = valhalla.awaitErr("listening on (\\S+)\n").group(1);

      Program solve =
          Product.start("solve", orders, "--router", "valhalla=" + url, "--format=geojson")
              .exits(3);

      assertThat(solve.out()).containsPattern("yacht[^}]*4\\d{3} m from the nearest road");
      assertThat(solve.out()).contains("OpenStreetMap");
      List<JsonObject> routes =
          JsonParser.parseString(solve.out())
              .getAsJsonObject()
              .getAsJsonArray("features")
              .asList()
              .stream()
              .map(JsonElement::getAsJsonObject)
              .filter(feature -> feature.get("geometry").toString().contains("LineString"))
              .toList();
      assertThat(routes).hasSize(1);
      JsonArray line = routes.get(0).getAsJsonObject("geometry").getAsJsonArray("coordinates");
      double stated = routes.get(0).getAsJsonObject("properties").get("distance").getAsDouble();
      assertThat(line).hasSizeGreaterThan(100);
      assertThat(metres(line)).isCloseTo(stated, withinPercentage(1));
    }
  }

  @Test
  void aRouterThatIsDownIsNamedToTheOperatorAlone() throws IOException {
    String host = Daemons.HOST + ":" + Daemons.freePort();
    String router = "--router=valhalla=http://dispatch:secret-word@" + host + "/?key=secret-key";
    try (PackagedServer server = PackagedServer.start(router)) {
      Program local = Product.start("solve", orders, router);
      Program remote = server.client("solve", orders, "--roads");

      assertThat(remote.exits(1).err())
          .contains("the router cannot be reached")
          .doesNotContain(host, "secret", "Exception");
      assertThat(local.exits(1).err())
          .contains("the router cannot be reached", host)
          .doesNotContain("secret", "\tat ");
      server.program().awaitErr("valhalla at http://" + host);
      assertThat(server.program().err()).doesNotContain("secret");
    }
  }

  private static double metres(JsonArray line) {
    double metres = 0;
    for (int i = 1; i < line.size(); i++) {
      JsonArray from = line.get(i - 1).getAsJsonArray();
      JsonArray to = line.get(i).getAsJsonArray();
      double lat = to.get(1).getAsDouble();
      double east =
          (to.get(0).getAsDouble() - from.get(0).getAsDouble()) * Math.cos(Math.toRadians(lat));
      metres += METRES_PER_DEGREE * Math.hypot(east, lat - from.get(1).getAsDouble());
    }
    return metres;
  }
}
