package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.net.httpserver.HttpServer;
import io.routestream.v1.EndReason;
import io.routestream.v1.Solve;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** examples/clients/browser in a real browser, served from origins other than the server's. */
class ExamplePageTest {
  private static final Path PAGE = Path.of("../../examples/clients/browser").toAbsolutePath();

  @RegisterExtension final TestServer server = new TestServer();
  private Chromium browser;
  private TestClient alice;

  @Test
  void aNamedSiteStreamsAndStopsASolveInBothWaysAndAnotherIsRefused(@TempDir Path folder)
      throws IOException {
    assumeTrue(Files.isDirectory(PAGE.resolve("node_modules")), "needs npm ci in " + PAGE);
    browser = server.own(Chromium.start(folder));
    Tools.run(PAGE, "npm run generate", "");
    String named = serveThePage();
    alice =
        server.start(TokensTest.flag(folder), "--allow-origin", named).withToken(TokensTest.ALICE);

    open(named);
    streamAndStop("#grpc-web", "Cancelled", EndReason.END_REASON_CANCELLED);
    open(named);
    streamAndStop("#events", "Ended: END_REASON_STOPPED", EndReason.END_REASON_STOPPED);
    assertThat(browser.complaints()).isEmpty();
    assertThat(messagesUntilClosed(alice.list().get(0).getId())).isEqualTo(1);

    String unnamed = serveThePage();
    for (String button : List.of("#grpc-web", "#events")) {
      open(unnamed);
      browser.find(button).click();
      awaitStatus("Failed");
      assertThat(browser.complaints()).anyMatch(complaint -> complaint.contains("CORS"));
    }
    assertThat(alice.list()).hasSize(2);
  }

  private void streamAndStop(String button, String status, EndReason reason) {
    browser.find(button).click();
    browser.await("a plan shows", () -> !browser.find("#cost").getText().isEmpty());
    Solve solve = alice.list().get(0);
    assertThat(solve.hasEndTime()).isFalse();

    browser.find("#stop").click();

    awaitStatus(status);
    Eventually.holds(() -> alice.get(solve.getId()).hasEndTime());
    assertThat(alice.get(solve.getId()).getEndReason()).isEqualTo(reason);
  }

  /** Follows a solve with an EventSource that the page never closes. */
  private long messagesUntilClosed(String id) {
    HttpCaller http = new HttpCaller(server.server().httpPort());
    String solve = "/v1/solves/" + id;
    String ticket =
        HttpCaller.json(
                http.post(solve + "/ticket", "", "Authorization", "Bearer " + TokensTest.ALICE))
            .get("ticket")
            .getAsString();
    String script =
        """
        const [url, done] = arguments;
        const events = new EventSource(url);
        let messages = 0;
        events.onmessage = () => messages++;
        events.onerror = () => events.readyState === EventSource.CLOSED && done(messages);""";
    String url = address(http.port()) + solve + "/events?ticket=" + ticket;
    return (Long) browser.driver().executeAsyncScript(script, url);
  }

  private void open(String origin) {
    browser.driver().get(origin + "/index.html");
    browser.find("#server").clear();
    browser.find("#server").sendKeys(address(server.server().httpPort()));
    browser.find("#token").sendKeys(TokensTest.ALICE);
  }

  private void awaitStatus(String start) {
    browser.await(start, () -> browser.find("#status").getText().startsWith(start));
  }

  /** Gives the origin. */
  private String serveThePage() throws IOException {
    HttpServer site =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    for (String name : List.of("index.html", "page.js", "events.js", "gen/grpc-web.js")) {
      byte[] file = Files.readAllBytes(PAGE.resolve(name));
      site.createContext(
          "/" + name,
          exchange -> {
            String type = name.endsWith(".js") ? "text/javascript" : "text/html";
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(200, file.length);
            exchange.getResponseBody().write(file);
            exchange.close();
          });
    }
    site.start();
    server.own(() -> site.stop(0));
    return address(site.getAddress().getPort());
  }

  private static String address(int port) {
    return "http://127.0.0.1:" + port;
  }
}
