package io.routestream.bench.roads;

import io.routestream.bench.harness.BenchClient;
import io.routestream.bench.harness.CpuAffinity;
import io.routestream.bench.harness.Findings;
import io.routestream.bench.harness.ServerProcess;
import io.routestream.roads.RoadVehicle;
import io.routestream.roads.map.MapSettings;
import io.routestream.roads.map.RoadMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code roads} subcommand. */
@Command(name = "roads", description = "Times matrices and first plans on an embedded map.")
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
public final class RoadsCommand implements Callable<Integer> {
  enum RoadsPart {
    MATRIX,
    SOLVES,
    GENERATED
  }

  @Parameters(paramLabel = "MAP", description = "An OpenStreetMap extract.")
  Path extract;

  @Option(names = "--only", split = ",", paramLabel = "PART", description = "The parts to run.")
  List<RoadsPart> parts = List.of(RoadsPart.values());

  @Option(names = "--junctions", paramLabel = "N", description = "Of the generated network.")
  int junctions = 1_000_000;

  @Option(names = "--no-turn-restrictions", description = "Import the maps without them.")
  boolean noTurnRestrictions;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Findings findings = new Findings("Roads");
    Path folder = Files.createTempDirectory("routestream-roads");
    try {
      for (RoadsPart part : parts) {
        switch (part) {
          case MATRIX -> new MatrixTimings(forCar(extract, folder), findings).againstTargets();
          case SOLVES -> solves(folder, findings);
          case GENERATED -> {
            Path generated = GeneratedNetwork.write(folder, junctions);
            new MatrixTimings(forCar(generated, folder), findings).withMemory();
          }
        }
      }
    } finally {
      try (Stream<Path> files = Files.walk(folder)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
    return findings.print();
  }

  private MapSettings forCar(Path map, Path cache) {
    return new MapSettings(map, cache, Set.of(RoadVehicle.CAR), !noTurnRestrictions);
  }

  private void solves(Path cache, Findings findings) throws IOException, InterruptedException {
    Addresses addresses = new Addresses(RoadMap.open(forCar(extract, cache), line -> {}));
    String[] flags = {
      "--map=" + extract,
      "--map-cache=" + cache,
      "--map-profiles=car",
      "--no-turn-restrictions=" + noTurnRestrictions
    };
    try (ServerProcess server = ServerProcess.start("2g", CpuAffinity.ANY, flags);
        BenchClient client = server.connect()) {
      RoadSolves solves = new RoadSolves(client, addresses, findings);
      solves.firstPlan();
      solves.missedWindows();
      solves.manyStops(server);
    }
  }
}
