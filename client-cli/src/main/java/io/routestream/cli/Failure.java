package io.routestream.cli;

import io.routestream.formats.input.BadInput;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;

/** The end of a command that went wrong: one line, perhaps a list of faults, and an exit code. */
final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int exitCode;
  private final transient List<String> faults;

  Failure(int exitCode, String message) {
    this(exitCode, message, List.of());
  }

  Failure(int exitCode, String message, List<String> faults) {
    super(message);
    this.exitCode = exitCode;
    this.faults = faults;
  }

  /** Puts anything that was thrown into words. */
  static Failure of(Throwable thrown) {
    if (thrown instanceof Failure failure) {
      return failure;
    }
    if (thrown instanceof BadInput) {
      return new Failure(Exit.BAD_INPUT, reason(thrown));
    }
    if (root(thrown) instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return new Failure(
          Exit.FAILURE,
          "out of memory with a heap of " + megabytes + " MB; allow more, as in JAVA_OPTS=-Xmx8g");
    }
    if (thrown instanceof IOException) {
      // A reader such as head has had enough, which is nothing to complain of.
      boolean quiet = reason(thrown).equals("Broken pipe");
      return new Failure(
          Exit.FAILURE, quiet ? "" : "cannot write to standard output: " + reason(thrown));
    }
    return new Failure(Exit.FAILURE, "internal error: " + thrown);
  }

  /** The deepest cause, in a few words and without the name of the file. */
  static String reason(Throwable thrown) {
    Throwable root = root(thrown);
    if (root instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (root instanceof AccessDeniedException) {
      return "permission denied";
    }
    String words = root instanceof FileSystemException e ? e.getReason() : root.getMessage();
    return Objects.requireNonNullElse(words, root.getClass().getSimpleName());
  }

  private static Throwable root(Throwable thrown) {
    Throwable cause = thrown.getCause();
    return cause == null ? thrown : root(cause);
  }

  /** Tells the user, and gives the exit code. */
  int report(Console console) {
    if (!"".equals(getMessage())) {
      console.tell("routestream: " + getMessage());
    }
    faults.forEach(fault -> console.tell("  " + fault));
    return exitCode;
  }
}
