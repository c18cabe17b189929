package io.routestream.roads.map;

import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Tells how an import is going: at each step, and at intervals within a long one. */
final class ImportProgress implements AutoCloseable {
  private static final Duration INTERVAL = Duration.ofSeconds(15);

  private final String subject;
  private final Consumer<String> lines;
  private final long startedAt = System.nanoTime();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private volatile ImportStep step = ImportStep.READING;

  enum ImportStep {
    READING("1 of 3: reading the roads"),
    INDEXING("2 of 3: finding islands"),
    CONTRACTING_JUNCTIONS("3 of 3: preparing quick routes"),
    CONTRACTING_EDGES("3 of 3: preparing quick routes with turn restrictions");

    private final String words;

    ImportStep(String words) {
      this.words = words;
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  ImportProgress(String subject, Consumer<String> lines) {
    this.subject = subject;
    this.lines = lines;
    timer.scheduleAtFixedRate(
        this::report, INTERVAL.toMillis(), INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
  }

  void begin(ImportStep next) {
    step = next;
    report();
  }

  void finish(int junctions) {
    lines.accept(
        String.format(
            Locale.ROOT, "imported %s: %,d junctions in %.1f s", subject, junctions, seconds()));
  }

  @Override
  public void close() {
    timer.shutdownNow();
  }

  private void report() {
    ImportStep now = step;
    boolean slow = now == ImportStep.CONTRACTING_EDGES && seconds() > INTERVAL.toSeconds();
    lines.accept(
        String.format(Locale.ROOT, "importing %s, step %s (%.0f s)", subject, now.words, seconds())
            + (slow ? "; --no-turn-restrictions is much quicker" : ""));
  }

  private double seconds() {
    return (System.nanoTime() - startedAt) / 1e9;
  }
}
