package io.routestream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.LogManager;
import java.util.stream.Stream;

/** Ties the commands to the process: its streams, its signals and its exit code. */
public final class Main {
  /** Long enough to write any plan; without a bound, a full pipe would make us deaf to signals. */
  private static final int SECONDS_TO_FINISH = 30;

  private final Console console =
      new Console(
          new FileOutputStream(FileDescriptor.out),
          new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8),
          Boolean.getBoolean("routestream.terminal"),
          Boolean.getBoolean("routestream.outIsTerminal"),
          System.getenv(),
          new Interrupt());
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();
  private volatile boolean crashed;

  private Main() {}

  /** Runs one command and exits. */
  public static void main(String[] args) {
    System.exit(new Main().run(args));
  }

  private int run(String[] args) {
    if (!ServeCommand.isCalledBy(args)) {
      silenceLibraries(args);
      Runtime.getRuntime().addShutdownHook(new Thread(this::onShutdown));
      Thread.setDefaultUncaughtExceptionHandler((thread, cause) -> onCrash(cause));
    }
    int code = Commands.run(console, args);
    exitCode.complete(crashed ? Exit.FAILURE : code);
    return exitCode.join();
  }

  /** What they would log reaches the user as one line, by way of a call's status. */
  private static void silenceLibraries(String[] args) {
    LogManager.getLogManager().reset();
    // Only the private server's log has a router's own words.
    if (Stream.of(args).noneMatch(arg -> arg.equals("--router") || arg.startsWith("--router="))) {
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
    }
    System.setProperty("slf4j.internal.verbosity", "ERROR");
  }

  /** After a signal, a command that asked to finish does so, and its exit code stands. */
  private void onShutdown() {
    if (!exitCode.isDone() && console.interrupt().fire()) {
      Runtime.getRuntime().halt(awaitExitCode());
    }
  }

  /**
   * A thread of gRPC or of the private server has died, so the command might wait for ever. The
   * first to arrive here reports, lets the best plan be written, and ends the process.
   */
  private synchronized void onCrash(Throwable cause) {
    crashed = true;
    try {
      Failure.of(cause).report(console);
      if (console.interrupt().fire()) {
        awaitExitCode();
      }
    } finally {
      Runtime.getRuntime().halt(Exit.FAILURE);
    }
  }

  private int awaitExitCode() {
    return exitCode.completeOnTimeout(Exit.FAILURE, SECONDS_TO_FINISH, TimeUnit.SECONDS).join();
  }
}
