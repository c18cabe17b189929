package io.routestream.cli;

import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.Printable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Map;

/**
 * What a command has of its process. Lines go through {@link #result} and {@link #tell}, where text
 * from files and servers loses its control characters.
 *
 * @param terminal whether {@code err} is a terminal
 * @param outIsTerminal the same for {@code out}
 */
record Console(
    OutputStream out,
    PrintWriter err,
    boolean terminal,
    boolean outIsTerminal,
    Map<String, String> environment,
    Interrupt interrupt) {

  /** Prints a line on standard output. */
  void result(String line) throws IOException {
    out.write((Printable.line(line) + "\n").getBytes(StandardCharsets.UTF_8));
    out.flush();
  }

  /** Prints a line on standard error. */
  void tell(String line) {
    err.print(Printable.line(line) + "\n");
    err.flush();
  }

  void note(String line) {
    tell("note: " + line);
  }

  void warn(String line) {
    tell("warning: " + line);
  }

  /** Tells how a problem was read. */
  void remarkOn(ProblemFile problem) {
    problem.notes().forEach(this::note);
    problem.warnings().forEach(this::warn);
  }

  /** Leaves out the environment, which may hold a token. */
  @Override
  public String toString() {
    return "Console";
  }
}
