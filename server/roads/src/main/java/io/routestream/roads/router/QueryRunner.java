package io.routestream.roads.router;

import static io.routestream.roads.RoadFailure.Kind.OUT_OF_TIME;
import static io.routestream.roads.RoadFailure.Kind.UNAVAILABLE;
import static io.routestream.roads.RoadFailure.Kind.UNSUPPORTED;

import io.routestream.roads.RoadFailure;
import io.routestream.roads.RoadWork;
import io.routestream.roads.router.RouterApi.Rejection;
import java.net.ProtocolException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks a router queries, in pieces that fit its limit and a few at a time. Everything but the
 * transfer of bytes happens on the calling thread, and no request outlives the call.
 */
final class QueryRunner {
  private static final Logger LOG = LoggerFactory.getLogger(QueryRunner.class);

  /** More would finish sooner on a large router, and crowd out its other users. */
  private static final int MOST_IN_FLIGHT = 4;

  private static final long CHECKPOINT_MILLIS = 5;

  private final RouterHttp http;
  private final Router router;
  private final SizeLimit limit;
  private final RoadWork work;

  /** A stack, so that a large table is cut only as far as its next piece needs. */
  private final Deque<QueryAttempt> waiting = new ArrayDeque<>();

  private final List<SentQuery> inFlight = new ArrayList<>();
  private final Semaphore arrivals = new Semaphore(0);

  /** Falls to 1 when a request has to be repeated, and grows again with each answer. */
  private int allowedInFlight = MOST_IN_FLIGHT;

  private long resumeNanos = System.nanoTime();

  private record QueryAttempt(RouterQuery query, int failures) {}

  private record SentQuery(
      QueryAttempt attempt, long sentNanos, CompletableFuture<HttpResponse<String>> reply) {}

  QueryRunner(RouterHttp http, Router router, SizeLimit limit, RoadWork work) {
    this.http = http;
    this.router = router;
    this.limit = limit;
    this.work = work;
  }

  void run(RouterQuery query) {
    ask(List.of(query));
    runAll(Optional::empty);
  }

  /** Takes each query only when it is about to be sent, so that earlier answers can spare it. */
  void runAll(Supplier<Optional<RouterQuery>> more) {
    try {
      while (!inFlight.isEmpty() || hasWaiting(more)) {
        work.checkpoint();
        http.requireOpen();
        if (work.timeLeft().compareTo(Duration.ZERO) <= 0) {
          throw new RoadFailure(OUT_OF_TIME, "the time ran out before the router had answered");
        }
        sendWaiting(more);
        awaitArrival();
        List.copyOf(inFlight).forEach(this::inspect);
      }
    } finally {
      inFlight.forEach(sent -> sent.reply().cancel(true));
    }
  }

  private void ask(List<RouterQuery> queries) {
    for (int i = queries.size() - 1; i >= 0; i--) {
      waiting.push(new QueryAttempt(queries.get(i), 0));
    }
  }

  private boolean hasWaiting(Supplier<Optional<RouterQuery>> more) {
    if (waiting.isEmpty()) {
      more.get().ifPresent(query -> ask(List.of(query)));
    }
    return !waiting.isEmpty();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The reply itself is kept, and inspected.
  private void sendWaiting(Supplier<Optional<RouterQuery>> more) {
    while (inFlight.size() < allowedInFlight
        && System.nanoTime() - resumeNanos >= 0
        && hasWaiting(more)) {
      QueryAttempt attempt = waiting.pop();
      int most = limit.get();
      if (attempt.query().size() > most) {
        ask(attempt.query().split(most));
      } else {
        var reply = http.send(router.address(), attempt.query().request());
        inFlight.add(new SentQuery(attempt, System.nanoTime(), reply));
        reply.whenComplete((response, failure) -> arrivals.release());
      }
    }
  }

  private void awaitArrival() {
    try {
      if (arrivals.tryAcquire(CHECKPOINT_MILLIS, TimeUnit.MILLISECONDS)) {
        arrivals.drainPermits();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RoadFailure(UNAVAILABLE, "the wait for the router was interrupted");
    }
  }

  /** A reply that came while the checkpoint blocked is taken, however long ago that was. */
  private void inspect(SentQuery sent) {
    if (!sent.reply().isDone()) {
      Duration waited = Duration.ofNanos(System.nanoTime() - sent.sentNanos());
      // Not repeated: the router is probably still working on it.
      if (waited.compareTo(http.requestTimeout()) > 0) {
        throw failure("the router did not answer in time", "waited " + waited.toMillis() + " ms");
      }
      return;
    }
    inFlight.remove(sent);
    HttpResponse<String> response;
    try {
      response = sent.reply().join();
    } catch (CompletionException e) {
      connectionFailed(sent.attempt(), e);
      return;
    }
    try {
      received(sent.attempt(), response);
    } catch (InvalidReply e) {
      throw invalid(e.getMessage() + ", in: " + response.body());
    }
  }

  private void connectionFailed(QueryAttempt attempt, CompletionException failure) {
    List<String> causes = new ArrayList<>();
    for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidReply
          || cause instanceof ProtocolException
          || cause instanceof NumberFormatException) {
        throw invalid(String.valueOf(cause.getMessage()));
      }
      causes.add(cause.toString());
    }
    String detail = String.join(": ", causes.stream().distinct().toList());
    retry(attempt, Optional.empty(), "the router cannot be reached", detail);
  }

  private void received(QueryAttempt attempt, HttpResponse<String> response) {
    int status = response.statusCode();
    String code = " (HTTP " + status + ")";
    switch (status) {
      case 200 -> {
        attempt.query().answered(response.body());
        allowedInFlight = Math.min(MOST_IN_FLIGHT, allowedInFlight + 1);
      }
      case 400 ->
          rejected(
              attempt.query(),
              rejection(response.body())
                  .orElseThrow(
                      () -> failure("the router refused the request" + code, response.body())));
      case 413, 414, 431 -> rejected(attempt.query(), Rejection.TOO_MANY_LOCATIONS);
      case 408, 429, 502, 503, 504 ->
          retry(
              attempt,
              response.headers().firstValue("Retry-After"),
              (status == 429 ? "the router is too busy" : "the router is not available") + code,
              response.body());
      case 401, 403 -> throw failure("the router refused access" + code, response.body());
      case 301, 302, 303, 307, 308 ->
          throw failure("the router answered with a redirect" + code, "it is not followed");
      default -> throw failure("the router answered with an error" + code, response.body());
    }
  }

  private Optional<Rejection> rejection(String reply) {
    try {
      return router.api().readRejection(reply);
    } catch (InvalidReply e) {
      return Optional.empty();
    }
  }

  private void rejected(RouterQuery query, Rejection rejection) {
    if (rejection != Rejection.TOO_MANY_LOCATIONS) {
      ask(query.rejected(rejection));
    } else if (limit.shrinkBelow(query.size())) {
      ask(List.of(query));
    } else {
      throw new RoadFailure(UNSUPPORTED, "the router refuses even the smallest request as too big");
    }
  }

  /** Pauses all of this query's requests, since a router in trouble gains nothing from the rest. */
  private void retry(
      QueryAttempt attempt, Optional<String> retryAfter, String message, String detail) {
    int failures = attempt.failures() + 1;
    Duration pause =
        RetryPause.after(failures, retryAfter)
            .filter(wait -> wait.compareTo(work.timeLeft()) < 0)
            .orElseThrow(() -> failure(message, "attempt " + failures + ": " + detail));
    long now = System.nanoTime();
    resumeNanos = now + Math.max(resumeNanos - now, pause.toNanos());
    allowedInFlight = 1;
    waiting.push(new QueryAttempt(attempt.query(), failures));
  }

  private RoadFailure invalid(String detail) {
    return failure("the router's answer makes no sense", detail);
  }

  private RoadFailure failure(String message, String detail) {
    LOG.warn("{}: {}: {}", router.address(), message, router.address().forLog(detail));
    return new RoadFailure(UNAVAILABLE, message);
  }
}
