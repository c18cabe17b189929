package io.routestream.bench;

import io.grpc.StatusRuntimeException;
import io.routestream.bench.faults.FaultsCommand;
import io.routestream.bench.gain.GainCommand;
import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.harness.CommandTemplate;
import io.routestream.bench.latency.LatencyCommand;
import io.routestream.bench.load.LoadCommand;
import io.routestream.bench.paper.PaperCommand;
import io.routestream.bench.quality.QualityCommand;
import io.routestream.bench.report.ReportCommand;
import io.routestream.bench.revisions.RevisionsCommand;
import io.routestream.bench.roads.RoadsCommand;
import io.routestream.bench.sheets.SheetsCommand;
import io.routestream.bench.start.StartCommand;
import io.routestream.formats.input.BadInput;
import java.io.IOException;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/**
 * The entry point of {@code bench/run}. Tables go to standard output, all else to standard error.
 */
@Command(
    name = "bench/run",
    description = "Measures the packaged product through gRPC and prints Markdown tables.",
    showDefaultValues = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      PaperCommand.class,
      QualityCommand.class,
      ReportCommand.class,
      GainCommand.class,
      StartCommand.class,
      LatencyCommand.class,
      RevisionsCommand.class,
      RoadsCommand.class,
      SheetsCommand.class,
      LoadCommand.class,
      FaultsCommand.class
    })
public final class Bench {
  @Option(
      names = "--help",
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Bench() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () ->
                    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    CommandLine commandLine =
        new CommandLine(new Bench())
            .registerConverter(CommandTemplate.class, CommandTemplate::parse)
            .setCaseInsensitiveEnumValuesAllowed(true);
    System.exit(
        commandLine
            .setExecutionExceptionHandler((fault, line, parsed) -> explain(fault))
            .execute(args));
  }

  private static int explain(Exception fault) throws Exception {
    if (fault instanceof BenchFailure
        || fault instanceof BadInput
        || fault instanceof StatusRuntimeException) {
      System.err.println("bench: " + fault.getMessage());
    } else if (fault instanceof IOException) {
      System.err.println("bench: " + fault);
    } else {
      throw fault;
    }
    return 1;
  }
}
