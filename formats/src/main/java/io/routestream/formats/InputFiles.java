package io.routestream.formats;

import io.routestream.formats.input.NamedBytes;
import org.jspecify.annotations.Nullable;

/**
 * The files that make up a problem.
 *
 * @param problem in any format
 * @param fleet a sheet of vehicles, beside a sheet of orders
 * @param matrix a router's saved reply, beside a sheet of orders
 */
public record InputFiles(
    NamedBytes problem, @Nullable NamedBytes fleet, @Nullable NamedBytes matrix) {
  /** A problem in one file. */
  public static InputFiles of(NamedBytes problem) {
    return new InputFiles(problem, null, null);
  }
}
