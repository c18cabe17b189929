package io.routestream.service.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.routestream.v1.Solve;
import io.routestream.v1.Stage;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class SolveReportsTest {
  @Test
  void everyRejectedPlanIsCountedAndASolvesFirstIsLoggedAsAnError() {
    MeterRegistry registry = new SimpleMeterRegistry();
    SolveReports reports = new SolveReports(registry);
    Solve solve = Solve.newBuilder().setId("abc").build();
    Logger logger = (Logger) LoggerFactory.getLogger(SolveReports.class);
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    log.start();
    logger.addAppender(log);
    logger.setLevel(Level.INFO);
    try {
      reports.rejectedPlan(solve, Stage.STAGE_INSERTION, "a lock is broken", true);
      reports.rejectedPlan(solve, Stage.STAGE_INSERTION, "a lock is broken", false);
    } finally {
      logger.setLevel(null);
      logger.detachAppender(log);
    }

    assertThat(registry.get("routestream.plans.rejected").counter().count()).isEqualTo(2);
    assertThat(log.list).map(ILoggingEvent::getLevel).containsExactly(Level.ERROR);
    assertThat(log.list.get(0).getKeyValuePairs())
        .map(pair -> pair.key + "=" + pair.value)
        .containsExactly("solve_id=abc", "stage=insertion", "fault=a lock is broken");
  }
}
