package io.routestream.service.redis;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import io.routestream.service.Eventually;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.slf4j.LoggerFactory;

/** Collects the warnings about Redis during a test. */
final class LoggedWarnings extends AppenderBase<ILoggingEvent>
    implements BeforeEachCallback, AfterEachCallback {
  private final Logger logger = (Logger) LoggerFactory.getLogger(RedisWarnings.class);
  private final List<String> lines = new CopyOnWriteArrayList<>();

  @Override
  public void beforeEach(ExtensionContext context) {
    start();
    logger.setLevel(Level.WARN);
    logger.addAppender(this);
  }

  @Override
  public void afterEach(ExtensionContext context) {
    logger.detachAppender(this);
    logger.setLevel(null);
  }

  @Override
  protected void append(ILoggingEvent event) {
    lines.add(event.getMessage() + " " + event.getKeyValuePairs());
  }

  List<String> lines() {
    return lines;
  }

  /** Waits for a line that has all the words. */
  void await(String... words) {
    Eventually.holds(
        () -> lines.stream().anyMatch(line -> Stream.of(words).allMatch(line::contains)));
  }
}
