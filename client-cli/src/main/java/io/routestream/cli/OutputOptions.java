package io.routestream.cli;

import io.routestream.formats.PlanFormat;
import io.routestream.v1.SolveOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where the plan goes and what is shown meanwhile. */
final class OutputOptions {
  private enum ProgressStyle {
    BAR,
    JSONL,
    NONE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Write the plan here; the extension picks the format. Default: standard output.")
  private @Nullable Path file;

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description = "One of ${COMPLETION-CANDIDATES}. Default: text.")
  private @Nullable PlanFormat format;

  @Option(
      names = "--progress",
      paramLabel = "STYLE",
      description = "One of ${COMPLETION-CANDIDATES}. Default: bar, or plain lines off a terminal.")
  private ProgressStyle style = ProgressStyle.BAR;

  boolean asksForPlan() {
    return file != null || format != null;
  }

  /** Refuses to put the plan in the place of its problem. */
  void requireApartFrom(Path input) throws IOException {
    if (file != null
        && Files.isRegularFile(file)
        && Files.exists(input)
        && Files.isSameFile(file, input)) {
      throw new Failure(Exit.BAD_INPUT, "--output " + file + " would overwrite the problem");
    }
  }

  /** Throws now if the plan could not be written later. */
  Destination destination(Console console) {
    if (file == null || file.toString().matches("-|/dev/stdout|/dev/fd/1")) {
      if (format == PlanFormat.XLSX && console.outIsTerminal()) {
        throw new Failure(
            Exit.BAD_INPUT, "a terminal cannot show a workbook; give --output, such as plan.xlsx");
      }
      return new Destination(console, null, chosenFormat());
    }
    return new Destination(console, OutputFile.check(file), chosenFormat());
  }

  private PlanFormat chosenFormat() {
    if (format != null) {
      return format;
    }
    if (file == null || String.valueOf(file.getFileName()).lastIndexOf('.') <= 0) {
      return PlanFormat.TEXT;
    }
    String unknown = "the extension of " + file + " names no format; choose one with --format";
    return PlanFormat.ofFile(file.toString())
        .orElseThrow(() -> new Failure(Exit.BAD_INPUT, unknown));
  }

  Progress progress(Console console, SolveOptions options) {
    return switch (style) {
      case BAR ->
          console.terminal()
              ? ProgressBar.start(console.err(), options)
              : new ProgressLines(console);
      case JSONL -> new ProgressJson(console.err());
      case NONE -> update -> {};
    };
  }

  /** Where the closing line goes. Among JSON lines it would only be in a parser's way. */
  Consumer<String> summaries(Console console) {
    return style == ProgressStyle.JSONL ? line -> {} : console::tell;
  }
}
