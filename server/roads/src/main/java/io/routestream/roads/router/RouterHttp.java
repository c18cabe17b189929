package io.routestream.roads.router;

import io.routestream.roads.RoadFailure;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The connections to the routers. Safe for all threads. */
final class RouterHttp implements AutoCloseable {
  private final Duration requestTimeout;

  /** Null once closed. Java 17's client has no close: its threads end when it is collected. */
  private volatile @Nullable HttpClient client =
      HttpClient.newBuilder()
          // Java would otherwise offer an upgrade to HTTP/2, which neither router speaks.
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NEVER)
          .build();

  RouterHttp(Duration requestTimeout) {
    this.requestTimeout = requestTimeout;
  }

  /** The caller enforces it, since the client's own timeout ends when the headers have come. */
  Duration requestTimeout() {
    return requestTimeout;
  }

  /** Sends a request. Cancelling the result with {@code true} closes its connection. */
  CompletableFuture<HttpResponse<String>> send(RouterAddress address, RouterRequest request) {
    HttpRequest.Builder http =
        HttpRequest.newBuilder(address.resolve(request))
            .header("Accept", "application/json")
            .header("User-Agent", "RouteStream");
    address.credentials().ifPresent(user -> http.header("Authorization", "Basic " + user));
    if (request.json() != null) {
      http.header("Content-Type", "application/json")
          .POST(HttpRequest.BodyPublishers.ofString(request.json()));
    }
    CompletableFuture<HttpResponse<String>> reply =
        requireOpen().sendAsync(http.build(), headers -> new BoundedBody());
    // Java's client leaves the socket open for ever if it cannot parse the headers, as when the
    // port belongs to another kind of server. A future that has failed cannot be cancelled, but
    // one derived from it can, and that closes the socket.
    return reply.whenComplete(
        (response, failure) -> {
          if (failure != null) {
            reply.newIncompleteFuture().cancel(true);
          }
        });
  }

  /** Whoever waits for a reply calls this, and so stops waiting on close. */
  HttpClient requireOpen() {
    HttpClient open = client;
    if (open == null) {
      throw new RoadFailure(
          RoadFailure.Kind.UNAVAILABLE, "the connection to the router has been closed");
    }
    return open;
  }

  @Override
  public void close() {
    client = null;
  }
}
