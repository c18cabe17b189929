package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.Problem;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleType;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** A dispatcher plans a day in the browser. */
class DashboardPlannerTest {
  private static final String ROUTES = "#map";
  private static final String BASE_MAP = "#solve .base";
  private static final String TIMELINE = "#loads tbody canvas";

  /** What the canvases that match a selector show: a count of painted pixels, and a hash. */
  private static final String PICTURE =
      """
      let [painted, hash] = [0, 0];
      for (const canvas of document.querySelectorAll(arguments[0])) {
        const copy = new OffscreenCanvas(canvas.width || 1, canvas.height || 1).getContext("2d");
        if (canvas.width > 0) copy.drawImage(canvas, 0, 0);
        const { data } = copy.getImageData(0, 0, copy.canvas.width, copy.canvas.height);
        for (const pixel of new Int32Array(data.buffer)) {
          painted += pixel === 0 ? 0 : 1;
          hash = (31 * hash + pixel) | 0;
        }
      }
      return [painted, hash];""";

  @RegisterExtension final TestServer server = new TestServer();
  @TempDir Path folder;
  private TestClient client;
  private Chromium browser;

  private record Picture(long painted, long hash) {}

  @BeforeEach
  void startBrowser() {
    browser = server.own(Chromium.start(folder));
  }

  @Test
  void goesFromAWorkbookWithAMisreadColumnToTheDriversPages() throws IOException {
    open(TownDay.serverFlags(folder.resolve("cache")));
    drop(TownDay.write(folder.resolve("monday.xlsx")));
    correctTheColumn();
    watchThePlanImprove();
    followAVehicle();

    // The files are in the browser's storage, and not in the page's memory or on the server.
    browser.driver().navigate().refresh();
    assertThat(browser.visible("#download").getText()).isEqualTo("Download drivers' pages");
    browser.find("#download").sendKeys(Keys.ENTER);
    Path pages = folder.resolve("plan-" + client.list().get(0).getId() + ".html");
    browser.await("the pages are saved", () -> Files.exists(pages) && Files.size(pages) > 0);
    assertThat(Files.readString(pages))
        .containsPattern("Van [A-L]")
        .contains("Shop 2", "2 Mill Lane", "&lt;img id=intruder")
        .doesNotContain(TownDay.MARKUP);

    browser.find("#change").click();
    awaitVerdict(TownDay.ORDERS + " stops to plan on roads");
    assertThat(browser.find(role("Units")).getDomProperty("value")).isEqualTo("notes");
    assertThat(browser.driver().findElements(By.id("intruder"))).isEmpty();
    assertThat(browser.complaints()).isEmpty();
  }

  @Test
  void asksForTheDayAndTheDepotAndTakesAFleetFromTheFormOverTheOperatorsTiles() throws IOException {
    Set<String> tilesAsked = ConcurrentHashMap.newKeySet();
    open("--tiles=" + serveTiles(tilesAsked) + "/{z}/{x}/{y}.png", "--tiles-attribution=<b>Maps");
    drop(
        Files.writeString(
            folder.resolve("week.csv"),
            """
            id,date,lat,lng,kg
            a,2026-12-21,52.1,5.1,5
            b,2026-12-22,52.1,5.1,6
            c,2026-12-22,52.12,5.14,7"""));
    browser.visible("[name=date][aria-invalid]").sendKeys("Tuesday");

    browser.visible("[name=depot][aria-invalid]");
    browser.visible("#preview.picking").click();

    browser.visible("[name=capacity][aria-invalid]");
    browser.find("[name=fleet-kind][value=list]").sendKeys(Keys.SPACE);
    browser
        .find("#vehicle-list input")
        .sendKeys("Blue, \"big\"\t\tlots\t8:00\t16:00\t30\t12:00\t13:00\t");
    awaitVerdict("Vehicle 1: \"lots\" in \"Capacity\" is not a number.");
    browser
        .find("#vehicle-list label:nth-child(3) input")
        .sendKeys(Keys.BACK_SPACE.toString().repeat(4), "20\t");
    awaitVerdict("2 stops to plan");
    assertThat(browser.find("#planner .credit").getText()).isEqualTo("<b>Maps");
    browser.await(
        "tiles are asked for",
        () -> tilesAsked.stream().anyMatch(DashboardPlannerTest::holdsTheMiddle));

    browser.find("#start").click();
    browser.await(
        "the vehicle is listed", () -> browser.find("#loads").getText().contains("Blue, \"big\""));
    Problem problem = onlyProblem();
    VehicleType van = problem.getVehicleTypes(0);
    assertThat(problem.getStopsList()).map(Stop::getId).containsExactly("b", "c");
    assertThat(problem.getDepot().getLat()).isBetween(52.109, 52.111);
    assertThat(problem.getDepot().getLng()).isBetween(5.119, 5.121);
    assertThat(van.getCapacityList()).containsExactly(20.0);
    assertThat(van.getShift().getEnd()).isEqualTo(16 * 3600);
    assertThat(van.getBreaks(0).getDuration()).isEqualTo(1800);

    browser.find("#change").click();
    awaitVerdict("2 stops to plan");
    assertThat(browser.find("[name=date]").getDomProperty("value")).isEqualTo("2026-12-22");
    assertThat(browser.complaints()).isEmpty();
  }

  private void correctTheColumn() {
    assertThat(browser.visible(role("Units")).getDomProperty("value")).isEqualTo("demand");
    assertThat(browser.find("#order-columns").getText()).contains(TownDay.MARKUP, "1 Mill Lane");
    assertThat(browser.find("#fleet-columns").getText()).contains("Van A");
    assertThat(browser.visible("#verdict[data-state=fault]").getText()).contains("Units");
    assertThat(browser.find("#planner").getText()).doesNotContain("--");

    browser.find(role("Units")).sendKeys("Notes");
    browser.find("[name=service-time]").sendKeys("10m\n");
    awaitVerdict(TownDay.ORDERS + " stops to plan on roads");
    browser.find("#time-limit").sendKeys("2 minutes");
    browser.find("#start").sendKeys(Keys.ENTER);
  }

  private void watchThePlanImprove() {
    browser.visible(TIMELINE);
    browser.await("routes are drawn", () -> picture(ROUTES).painted() > 1000);
    double cost = shownCost();
    Picture routes = picture(ROUTES);
    Picture timeline = picture(TIMELINE);
    browser.await("the cost falls", () -> shownCost() < cost);
    browser.await("the map follows", () -> !picture(ROUTES).equals(routes));
    browser.await("the timeline follows", () -> !picture(TIMELINE).equals(timeline));
    browser.find("#stop").sendKeys(Keys.ENTER);
    browser.await("it stops", () -> browser.find("#state").getText().equals("Stopped"));

    browser.await("streets are drawn", () -> picture(BASE_MAP).painted() > 5000);
    assertThat(browser.find("#solve .credit").getText()).isEqualTo("© OpenStreetMap contributors");
    assertThat(browser.find("#map-note").getText()).isEmpty();
    assertThat(browser.find("#served").getText()).isEqualTo(String.valueOf(TownDay.ORDERS));
    assertThat(browser.find("#distance").getText()).matches("\\d+\\.\\d km");
    assertThat(onlyProblem().getStops(0).getDemandCount()).isEqualTo(1);
  }

  private void followAVehicle() {
    WebElement busiest =
        Collections.max(
            browser.driver().findElements(By.cssSelector("#loads tbody tr")),
            Comparator.comparing(
                row ->
                    Integer.valueOf(
                        row.findElement(By.className("number")).getDomProperty("textContent"))));
    busiest.findElement(By.className("pick")).sendKeys(Keys.ENTER);
    assertThat(browser.visible("#itinerary").getText())
        .containsPattern("Van \\w: \\d+ stops")
        .containsPattern("\\d\\d:\\d\\d\\s+Shop \\d+ \\(A\\d+\\)")
        .contains("window 09:00–12:00", "takes 10 min");

    Picture plain = picture(ROUTES);
    new Actions(browser.driver())
        .moveToElement(busiest.findElement(By.tagName("canvas")))
        .perform();
    assertThat(browser.visible("#tip").getText()).containsPattern("Van \\w, stop \\d+ of \\d+");
    browser.await("the map rings that stop", () -> !picture(ROUTES).equals(plain));
  }

  private void open(String... flags) {
    client = server.start(flags);
    browser.driver().get("http://127.0.0.1:%d/".formatted(server.server().httpPort()));
  }

  /** As the operating system does it, which WebDriver alone cannot. */
  private void drop(Path file) {
    var zone = browser.visible("#drop-zone").getRect();
    Map<String, Object> data =
        Map.of("items", List.of(), "files", List.of(file.toString()), "dragOperationsMask", 1);
    for (String step : List.of("dragEnter", "dragOver", "drop")) {
      browser
          .driver()
          .executeCdpCommand(
              "Input.dispatchDragEvent",
              Map.of("type", step, "x", zone.x + 20, "y", zone.y + 20, "data", data));
    }
  }

  private String serveTiles(Set<String> asked) throws IOException {
    HttpServer tiles =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    tiles.createContext(
        "/",
        exchange -> {
          try (exchange) {
            asked.add(exchange.getRequestURI().getPath());
            exchange.sendResponseHeaders(200, 0);
            BufferedImage tile = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
            ImageIO.write(tile, "png", exchange.getResponseBody());
          }
        });
    tiles.start();
    server.own(() -> tiles.stop(0));
    return "http://127.0.0.1:" + tiles.getAddress().getPort();
  }

  /** Whether a tile holds the middle of the two stops, by the usual numbering of tiles. */
  private static boolean holdsTheMiddle(String tile) {
    int level = Integer.parseInt(tile.split("/", -1)[1]);
    double north = Math.toRadians(52.11);
    double x = (5.12 + 180) / 360;
    double y = (1 - Math.log(Math.tan(north) + 1 / Math.cos(north)) / Math.PI) / 2;
    return level > 10
        && tile.equals(
            "/%d/%d/%d.png".formatted(level, (int) (x * (1 << level)), (int) (y * (1 << level))));
  }

  private void awaitVerdict(String text) {
    browser.await(text, () -> browser.find("#verdict").getText().equals(text));
  }

  private static String role(String heading) {
    return "select[aria-label='Read " + heading + " as']";
  }

  private Problem onlyProblem() {
    String id = client.list().get(0).getId();
    GetSolveRequest request =
        GetSolveRequest.newBuilder().setSolveId(id).setIncludeProblem(true).build();
    return client.blocking().getSolve(request).getProblem();
  }

  private double shownCost() {
    return Double.parseDouble(browser.find("#cost").getText().replace(",", ""));
  }

  private Picture picture(String selector) {
    List<?> sums = (List<?>) browser.driver().executeScript(PICTURE, selector);
    return new Picture((Long) sums.get(0), (Long) sums.get(1));
  }
}
