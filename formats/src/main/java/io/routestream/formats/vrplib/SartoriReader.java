package io.routestream.formats.vrplib;

import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Source;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.Numbering;
import io.routestream.formats.model.Remarks;
import io.routestream.formats.model.Style;
import io.routestream.v1.Matrix;
import io.routestream.v1.Problem;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import java.util.List;
import java.util.Set;

/** Reads Sartori and Buriol's (2020) pickup-and-delivery instances, which have road times. */
public final class SartoriReader {
  private static final String SIZE = "SIZE";
  private static final String HORIZON = "ROUTE-TIME";
  private static final String NODES = "NODES";
  private static final String EDGES = "EDGES";

  /** LOCATION, DISTRIBUTION, DEPOT and TIME-WINDOW only say how the instance was generated. */
  private static final Set<String> KEYWORDS =
      Set.of(
          "NAME",
          "TYPE",
          SIZE,
          "CAPACITY",
          HORIZON,
          NODES,
          EDGES,
          "LOCATION",
          "DISTRIBUTION",
          "DEPOT",
          "TIME-WINDOW");

  private SartoriReader() {}

  /** Whether a file's first lines give its SIZE and begin its NODES. */
  public static boolean recognises(List<String> head) {
    return head.stream().anyMatch(line -> line.matches("(?i)\\h*+SIZE[:\\h].*"))
        && head.stream().anyMatch(line -> line.matches("(?i)\\h*+NODES[:\\h]*+"));
  }

  /** The cost is driving time, in the file's minutes, and there are as many vehicles as needed. */
  public static Instance read(Source source) {
    KeywordIndex file = new KeywordIndex(source, KEYWORDS, Set.of(NODES, EDGES)::contains);
    if (file.has("TYPE") && !file.word("TYPE").equals("PDPTW")) {
      throw file.fault("TYPE", Printable.quote(file.word("TYPE")) + " is not supported");
    }
    PairNodes nodes = new PairNodes(source, true);
    nodes.read(file.tokens(NODES));
    if (nodes.count() != file.count(SIZE)) {
      throw file.fault(NODES, "has " + nodes.count() + " rows, but SIZE is " + file.count(SIZE));
    }
    Problem.Builder problem =
        nodes.problem(VehicleType.newBuilder().addCapacity(file.number("CAPACITY")));
    if (file.has(HORIZON)) {
      TimeWindow.Builder shift = problem.getVehicleTypesBuilder(0).getShiftBuilder();
      shift.setEnd(Math.min(shift.getEnd(), file.number(HORIZON)));
    }
    problem.getTravelBuilder().setDurations(durations(file, nodes.count()));
    String name = file.has("NAME") ? file.text("NAME") : source.stem();
    return Instance.of(name, problem.build(), Numbering.BY_NODE, List.of())
        .with(Style.PLAIN, Remarks.NONE);
  }

  private static Matrix durations(KeywordIndex file, int size) {
    Tokens tokens = file.tokens(EDGES);
    int found = tokens.count();
    if (found != (long) size * size) {
      throw file.fault(
          EDGES, "has %d numbers, but SIZE %d needs %d".formatted(found, size, (long) size * size));
    }
    Matrix.Builder matrix = Matrix.newBuilder();
    for (int from = 0; from < size; from++) {
      Matrix.Row.Builder row = Matrix.Row.newBuilder();
      while (row.getValuesCount() < size && tokens.hasNext()) {
        row.addValues(tokens.next());
      }
      matrix.addRows(row);
    }
    return matrix.build();
  }
}
