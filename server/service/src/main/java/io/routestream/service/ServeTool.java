package io.routestream.service;

import com.google.common.util.concurrent.Uninterruptibles;
import io.routestream.service.access.BadSetting;
import io.routestream.service.telemetry.Logs;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import java.util.spi.ToolProvider;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/**
 * The {@code serve} command, found through {@link java.util.ServiceLoader}. It serves until the JVM
 * is told to exit or its thread is interrupted, and then drains.
 */
public final class ServeTool implements ToolProvider {
  private static final int DONE = 0;
  private static final int FAILED = 1;
  private static final int BAD_USAGE = 2;

  @Override
  public String name() {
    return "routestream-serve";
  }

  @Override
  public int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      ServeOptions options = parse(System.getenv(), args);
      if (options.help) {
        new CommandLine(options).usage(out);
      } else {
        Logs.sendTo(err, options.logFormat, options.logLevel);
        Thread.setDefaultUncaughtExceptionHandler(
            (thread, failure) ->
                LoggerFactory.getLogger(ServeTool.class).error("thread failed", failure));
        serve(options);
      }
      return DONE;
    } catch (BadSetting | IOException failure) {
      err.println("routestream: " + failure.getMessage());
      return failure instanceof BadSetting ? BAD_USAGE : FAILED;
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** A flag wins over its environment variable. */
  static ServeOptions parse(Map<String, String> environment, String... args) {
    ServeOptions options = new ServeOptions();
    // Picocli makes a switch the opposite of its default, so one that is given must have none.
    List<String> given = List.of(args);
    CommandLine parser =
        new CommandLine(options)
            .setInterpolateVariables(false)
            .registerConverter(Duration.class, Quantities::duration)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setDefaultValueProvider(
                flag -> given.contains(name(flag)) ? null : setting(environment, flag));
    try {
      parser.parseArgs(args);
    } catch (ParameterException bad) {
      ArgSpec flag = bad.getArgSpec();
      String fromEnvironment = flag == null ? null : setting(environment, flag);
      boolean blame = fromEnvironment != null && bad.toString().contains(fromEnvironment);
      throw new BadSetting((blame ? variable(flag) + ": " : "") + bad.getMessage());
    }
    if (!options.help) {
      options.check();
    }
    return options;
  }

  private static @Nullable String setting(Map<String, String> environment, ArgSpec flag) {
    String value = environment.get(variable(flag));
    return value == null || value.isEmpty() ? null : value;
  }

  private static String variable(@Nullable ArgSpec flag) {
    return "ROUTESTREAM" + name(flag).toUpperCase(Locale.ROOT).replaceAll("-+", "_");
  }

  private static String name(@Nullable ArgSpec flag) {
    return flag instanceof OptionSpec option ? option.longestName() : "--";
  }

  private static void serve(ServeOptions options) throws IOException {
    CountDownLatch closed = new CountDownLatch(1);
    Thread serving = Thread.currentThread();
    Thread onExit =
        new Thread(
            () -> {
              if (closed.getCount() > 0) {
                serving.interrupt();
                boolean drained =
                    Uninterruptibles.awaitUninterruptibly(closed, options.gracePeriod);
                // The JVM would exit with the signal's code, which supervisors take for a failure.
                Runtime.getRuntime().halt(drained ? DONE : FAILED);
              }
            },
            "routestream-exit");
    try (Server server = new Server(options)) {
      Runtime.getRuntime().addShutdownHook(onExit);
      server.becomeReady();
      while (!Thread.interrupted()) {
        LockSupport.park();
      }
      server.drain();
      LoggerFactory.getLogger(ServeTool.class).info("stopped");
    } catch (InterruptedException impatient) {
      serving.interrupt();
    } finally {
      closed.countDown();
    }
  }
}
