package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.JsonFormat;
import io.routestream.v1.EndReason;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.GetSolveResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** A visit to the dashboard by keyboard, signed in with a token. */
class DashboardBrowserTest {
  private static final String TOKEN = "token-of-the-bakery";
  private static final String MARKUP = "<img id=intruder src=x><script>alert(1)</script>";

  /** How many of the map's pixels are strongly coloured, as only routes and stops are. */
  private static final String COLOURED_PIXELS =
      """
      const map = document.getElementById("map");
      const copy = new OffscreenCanvas(map.width, map.height).getContext("2d");
      copy.drawImage(map, 0, 0);
      const { data } = copy.getImageData(0, 0, map.width, map.height);
      return data.filter(
        (red, i) => i % 4 === 0 && data[i + 3] > 200 && Math.abs(red - data[i + 2]) > 60).length;""";

  @RegisterExtension final TestServer server = new TestServer();
  @TempDir Path folder;
  private TestClient client;
  private Chromium browser;

  @Test
  void runsTheDemoAndShowsMarkupAsText() throws IOException {
    browser = server.own(Chromium.start(folder));
    Path tokens = Files.writeString(folder.resolve("tokens"), "bakery " + TOKEN);
    client = server.start("--tokens", tokens.toString()).withToken(TOKEN);
    browser.driver().get("http://me:%s@127.0.0.1:%d/".formatted(TOKEN, server.server().httpPort()));
    assertThat(browser.visible("#caller").getText()).isEqualTo("Signed in as bakery");

    watchTheDemoImprove();
    stopAndDownload(client.list().get(0).getId());
    zoomAndFit();
    showMarkupWithoutCoordinates();
    listBreaksReloadsAndNames();
    assertThat(browser.complaints()).isEmpty();
  }

  private void watchTheDemoImprove() {
    browser.visible("[data-demo='1000']").sendKeys(Keys.ENTER);
    browser.visible("#download");
    double first = shownCost();
    browser.await("the cost falls", () -> shownCost() < first);
    browser.await("routes are drawn", () -> colouredPixels() > 1000);
    assertThat(browser.find("#stages").getText()).contains("Clustering");
    assertThat(browser.find("#state").getText()).isEqualTo("Running");
  }

  private void stopAndDownload(String id) throws IOException {
    browser.find("#stop").sendKeys(Keys.ENTER);
    browser.await("it stops", () -> browser.find("#state").getText().equals("Stopped"));
    browser.driver().switchTo().activeElement().sendKeys(Keys.ENTER);
    Path file = folder.resolve("plan-" + id + ".json");
    browser.await("the plan is saved", () -> Files.exists(file) && Files.size(file) > 0);

    Plan.Builder plan = Plan.newBuilder();
    JsonFormat.parser().merge(Files.readString(file), plan);
    GetSolveResponse demo =
        client
            .blocking()
            .getSolve(GetSolveRequest.newBuilder().setSolveId(id).setIncludeProblem(true).build());
    EvaluateResponse verdict =
        client
            .blocking()
            .evaluate(
                EvaluateRequest.newBuilder().setProblem(demo.getProblem()).setPlan(plan).build());
    assertThat(demo.getSolve().getEndReason()).isEqualTo(EndReason.END_REASON_STOPPED);
    assertThat(verdict.getViolationsList()).isEmpty();
    assertThat(Math.round(verdict.getPlan().getCost()))
        .isEqualTo(Math.round(plan.getCost()))
        .isEqualTo(Math.round(shownCost()));
  }

  private void zoomAndFit() {
    long whole = colouredPixels();
    browser.find("#map").sendKeys("+".repeat(12));
    browser.await("most routes leave the view", () -> colouredPixels() < whole / 2);
    browser.find("#map").sendKeys("0");
    browser.await("they come back", () -> colouredPixels() > whole / 2);
  }

  private void showMarkupWithoutCoordinates() {
    Problem.Builder problem = Requests.matrixProblem(6).toBuilder();
    problem.getStopsBuilder(0).setId(MARKUP + " too big").setDemand(0, 99);
    problem.getStopsBuilder(1).setId(MARKUP);
    String id =
        client
            .blocking()
            .startSolve(
                Requests.started(Requests.lasting(20, problem.build()))
                    .setDisplayName(MARKUP)
                    .build())
            .getSolve()
            .getId();
    Eventually.holds(() -> client.get(id).hasEndTime());

    assertThat(browser.visible("a[href$='" + id + "']").getText()).contains(MARKUP);
    browser.find("a[href$='" + id + "']").sendKeys(Keys.ENTER);
    assertThat(browser.visible("#unassigned").getText())
        .contains(MARKUP + " too big", "Impossible: capacity");
    assertThat(browser.find("#name").getText()).isEqualTo(MARKUP);
    assertThat(browser.find("#map-note").getText()).startsWith("No coordinates");

    browser.find("#loads .pick").sendKeys(Keys.ENTER);
    assertThat(browser.visible("#itinerary").getText()).contains(MARKUP);
    assertThat(browser.driver().findElements(By.id("intruder"))).isEmpty();
  }

  private void listBreaksReloadsAndNames() throws IOException {
    SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(Requests.reloadAndBreak());
    String id = client.start(request);
    Eventually.holds(() -> client.get(id).hasEndTime());

    browser.visible("a[href$='" + id + "']").sendKeys(Keys.ENTER);
    browser.await(
        "the driver is named", () -> browser.find("#loads").getText().contains("1 · Ada"));
    browser.find("#loads .pick").sendKeys(Keys.ENTER);

    assertThat(browser.visible("#itinerary").getText())
        .containsSubsequence("Ada: 2 stops", "Baker (a)", "Reload at yard", "Break tea", "b");
  }

  private double shownCost() {
    return Double.parseDouble(browser.find("#cost").getText().replace(",", ""));
  }

  private long colouredPixels() {
    return (Long) browser.driver().executeScript(COLOURED_PIXELS);
  }
}
