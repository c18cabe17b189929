package io.routestream.service.telemetry;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import io.grpc.StatusRuntimeException;
import java.io.PrintWriter;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** Sets up the process's logging. */
public final class Logs {
  private Logs() {}

  /** How much is logged. */
  public enum Verbosity {
    ERROR,
    WARN,
    INFO,
    DEBUG
  }

  /**
   * Sends all logging to the writer. Libraries warn of every broken client, with a stack trace, so
   * only their errors are logged unless debugging. Their debug output would show headers and data.
   */
  public static void sendTo(PrintWriter out, LogFormat format, Verbosity verbosity) {
    LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    context.reset();
    AppenderBase<ILoggingEvent> appender =
        new AppenderBase<>() {
          @Override
          protected void append(ILoggingEvent event) {
            if (verbosity == Verbosity.DEBUG || !isCallersFault(event)) {
              out.println(format.line(event));
              out.flush();
            }
          }
        };
    appender.setContext(context);
    appender.start();
    Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
    root.addAppender(appender);
    root.setLevel(verbosity == Verbosity.DEBUG ? Level.INFO : Level.ERROR);
    context.getLogger("io.routestream").setLevel(Level.toLevel(verbosity.name()));
    SLF4JBridgeHandler.removeHandlersForRootLogger();
    SLF4JBridgeHandler.install();
  }

  /** A health request that cannot be read is an error to gRPC, and anyone may send one. */
  private static boolean isCallersFault(ILoggingEvent event) {
    return event.getLoggerName().startsWith("io.grpc.")
        && event.getThrowableProxy() instanceof ThrowableProxy thrown
        && thrown.getThrowable() instanceof StatusRuntimeException;
  }

  /** Found by Logback, which would otherwise print everything to standard output until set up. */
  public static final class Silence extends ContextAwareBase implements Configurator {
    @Override
    public ExecutionStatus configure(LoggerContext context) {
      context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
      return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
  }
}
