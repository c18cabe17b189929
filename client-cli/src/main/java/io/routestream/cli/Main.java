package io.routestream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.LogManager;

/** Ties the commands to the process: its streams, its signals and its exit code. */
public final class Main {
  /** Long enough to write any plan; without a bound, a full pipe would make us deaf to signals. */
  private static final int SECONDS_TO_FINISH = 30;

  private Main() {}

  /** Runs one command and exits. */
  public static void main(String[] args) {
    Console console =
        new Console(
            utf8(FileDescriptor.out),
            new PrintWriter(utf8(FileDescriptor.err), true),
            Boolean.getBoolean("routestream.terminal"),
            System.getenv(),
            new Interrupt());
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    if (!ServeCommand.isCalledBy(args)) {
      silenceLibraries();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> finish(console, exitCode)));
      Thread.setDefaultUncaughtExceptionHandler((thread, cause) -> crash(console, cause));
    }
    exitCode.complete(Commands.run(console, args));
    System.exit(exitCode.join());
  }

  private static Writer utf8(FileDescriptor stream) {
    return new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8));
  }

  /** What they would log reaches the user as one line, by way of a call's status. */
  private static void silenceLibraries() {
    LogManager.getLogManager().reset();
    System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
    System.setProperty("slf4j.internal.verbosity", "ERROR");
  }

  /** On a signal, lets a command that asked for it finish, and exits with that command's code. */
  private static void finish(Console console, CompletableFuture<Integer> exitCode) {
    if (!exitCode.isDone() && console.interrupt().fire()) {
      Runtime.getRuntime()
          .halt(
              exitCode.completeOnTimeout(Exit.FAILURE, SECONDS_TO_FINISH, TimeUnit.SECONDS).join());
    }
  }

  /** A thread of gRPC or of the private server has died, so the command might wait for ever. */
  private static void crash(Console console, Throwable cause) {
    try {
      Failure.of(cause).report(console);
    } finally {
      Runtime.getRuntime().halt(Exit.FAILURE);
    }
  }
}
