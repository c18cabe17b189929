package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.Solve;
import io.routestream.v1.Start;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A dispatcher plans again in the browser, while the solve runs and after it has ended. */
class DashboardReplanTest {
  private static final int ORDERS = 30;

  @RegisterExtension final TestServer server = new TestServer();
  @TempDir Path folder;
  private Chromium browser;

  @Test
  void revisesARunningSolveAndStartsAnotherFromOneThatHasEnded() throws IOException {
    browser = server.own(Chromium.start(folder));
    TestClient client = server.start();
    browser.driver().get("http://127.0.0.1:%d/".formatted(server.server().httpPort()));
    browser.visible("#drop-zone");
    browser.find("#drop-zone input").sendKeys(orders(ORDERS));
    browser.visible("#time-limit").sendKeys("10 minutes");
    submit(ORDERS);

    browser.visible("#replan").click();
    browser.visible("[name=lock-until]").sendKeys("09:00\t");
    browser.find("#planner .heading input").sendKeys(orders(ORDERS + 1));
    submit(ORDERS + 1);
    awaitText("#about", "revision 1 · re-planned at 09:00");
    awaitText("#served", String.valueOf(ORDERS + 1));
    browser.visible("#past-key");
    assertThat(client.list()).extracting(Solve::getRevision).containsExactly(1);

    // Someone else moves the clock on, so this browser's file is no longer known to be the latest.
    client
        .blocking()
        .reviseSolve(
            ReviseSolveRequest.newBuilder()
                .setSolveId(client.list().get(0).getId())
                .setRevision(2)
                .setStart(Start.newBuilder().setNow(9.5 * 3600))
                .build());
    awaitText("#about", "revision 2 · re-planned at 09:30");
    awaitText("#chart-title", "revision 2");

    browser.find("#stop").click();
    awaitText("#state", "Stopped");
    browser.find("#replan").click();
    awaitText("#verdict", "no file of that solve");
    browser.find("#planner .heading input").sendKeys(orders(ORDERS + 1));
    awaitText("#verdict", "give “Time now”");
    browser.find("[name=lock-until]").sendKeys("10:00\t");
    browser.find("#add-status").click();
    browser.visible("#status-list input").sendKeys("1\t\t\t ");
    submit(ORDERS + 1);
    awaitText("#loads", "1 · out of service");
    browser.find("#loads .pick").click();
    awaitText("#itinerary", "done");
    assertThat(client.list()).hasSize(2);
    assertThat(browser.complaints()).isEmpty();
  }

  private String orders(int count) throws IOException {
    Random random = new Random(1);
    StringBuilder sheet = new StringBuilder("id,lat,lng,from,service (min)\ndepot,52,5,08:00,\n");
    for (int i = 0; i < count; i++) {
      sheet.append(
          "shop%d,52.0%d,5.0%d,,10\n".formatted(i, random.nextInt(99), random.nextInt(99)));
    }
    return Files.writeString(folder.resolve(count + ".csv"), sheet).toString();
  }

  private void submit(int stops) {
    awaitText("#verdict", stops + " stops to plan");
    browser.find("#start").click();
  }

  private void awaitText(String selector, String text) {
    browser.await(text, () -> browser.find(selector).getText().contains(text));
  }
}
