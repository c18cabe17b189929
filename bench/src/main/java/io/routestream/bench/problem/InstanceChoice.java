package io.routestream.bench.problem;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that name a benchmark's instances. */
public final class InstanceChoice {
  @Parameters(arity = "1..*", paramLabel = "INSTANCE", description = "Files, or folders of them.")
  List<Path> paths = List.of();

  @Option(
      names = "--best-known",
      paramLabel = "TSV",
      description = "The best-known costs. Default: plans are compared with each other.")
  @Nullable Path bestKnown;

  /** In the order of the arguments. */
  public List<BenchInstance> all() throws IOException {
    BestKnown table = bestKnown == null ? null : new BestKnown(bestKnown);
    List<BenchInstance> all = new ArrayList<>();
    for (Path path : paths) {
      all.addAll(table == null ? BenchInstance.unlisted(path) : table.instances(path));
    }
    return all;
  }
}
