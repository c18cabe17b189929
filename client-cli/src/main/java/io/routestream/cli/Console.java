package io.routestream.cli;

import io.routestream.cli.format.input.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Map;

/**
 * What a command has of its process. Lines go through {@link #result} and {@link #tell}, where text
 * from files and servers loses its control characters.
 *
 * @param terminal whether {@code err} is a terminal
 */
record Console(
    Writer out,
    PrintWriter err,
    boolean terminal,
    Map<String, String> environment,
    Interrupt interrupt) {

  /** Prints a line on standard output. */
  void result(String line) throws IOException {
    out.write(Printable.line(line) + "\n");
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

  /** Leaves out the environment, which may hold a token. */
  @Override
  public String toString() {
    return "Console";
  }
}
