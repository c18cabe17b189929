package io.routestream.formats.vrplib;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Source;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.Numbering;
import io.routestream.formats.model.VisitKind;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * CVRPLIB's solution format: {@code Route #k: nodes}, then {@code Cost}. Where k cannot tell a
 * vehicle's type, because several types are unlimited, {@code Type #k: id} lines do.
 */
public final class SolFile {
  private SolFile() {}

  /** Whether any of a file's first lines is a route or the cost. */
  public static boolean recognises(List<String> head) {
    return head.stream()
        .anyMatch(
            line -> line.matches("(?i)route\\h*+(#.*|\\d+\\h*:[\\d\\h]*)|cost[:\\h]+[\\d.]+"));
  }

  /** Writes the routes in the order of the file's vehicles. The format has no place for breaks. */
  public static void write(Instance instance, Plan plan, Writer out) throws IOException {
    Numbering numbering = instance.numbering();
    Map<Integer, Route> routes = new TreeMap<>();
    for (int i = 0; i < plan.getRoutesCount(); i++) {
      routes.put(numbering.vehicleInFile(plan, i), plan.getRoutes(i));
    }
    NodeNumbers nodes = new NodeNumbers(instance);
    int written = 0;
    for (Map.Entry<Integer, Route> route : routes.entrySet()) {
      // Other readers tell listed vehicles by position, so the idle ones get empty lines.
      while (++written < route.getKey() && !numbering.vehicles().isEmpty()) {
        out.write("Route #" + written + ":\n");
      }
      out.write("Route #" + route.getKey() + ":");
      for (Visit visit : VisitKind.withoutBreaks(route.getValue())) {
        out.write(' ');
        out.write(nodes.of(visit));
      }
      out.write('\n');
    }
    if (unlimitedTypes(instance.problem()) > 1) {
      for (Map.Entry<Integer, Route> route : routes.entrySet()) {
        String type = Printable.line(route.getValue().getVehicleType());
        out.write("Type #" + route.getKey() + ": " + type + "\n");
      }
    }
    out.write("Cost " + Decimals.rounded(plan.getCost(), 3) + "\n");
  }

  private static int unlimitedTypes(Problem problem) {
    int count = 0;
    for (VehicleType type : problem.getVehicleTypesList()) {
      count += type.hasCount() ? 0 : 1;
    }
    return count;
  }

  /** Reads the routes and the cost that the file states. Other remarks are skipped. */
  public static Plan read(Instance instance, Source source) {
    Pattern numbered = Pattern.compile("(?is)(route|type)\\s*+#?\\s*+(\\d{1,9})\\s*:(.*)");
    NodeNumbers nodes = new NodeNumbers(instance);
    Plan.Builder plan = Plan.newBuilder();
    Map<Integer, String> types = new HashMap<>();
    int line = 0;
    for (String raw : source.text().split("\n", -1)) {
      line++;
      String content = raw.replace((char) 0xa0, ' ').strip();
      Matcher match = numbered.matcher(content);
      if (match.matches() && Integer.parseInt(match.group(2)) > 0) {
        int vehicle = instance.numbering().vehicleInApi(Integer.parseInt(match.group(2)));
        if (match.group(1).equalsIgnoreCase("type")) {
          types.put(vehicle, match.group(3).strip());
        } else if (!match.group(3).isBlank()) {
          Route.Builder route = plan.addRoutesBuilder().setVehicle(vehicle);
          for (String node : match.group(3).strip().split("\\s+", -1)) {
            if (!Decimals.isWhole(Decimals.parse(node), 0, Integer.MAX_VALUE)) {
              throw source.fault(line, Printable.quote(node) + " is not a node number");
            }
            route.addVisits(nodes.visit((int) Decimals.parse(node)));
          }
        }
      } else if (content.matches("(?is)route\\b.*|\\d.*")) {
        throw source.fault(line, "expected \"Route #k:\" with k from 1, and then node numbers");
      } else if (content.regionMatches(true, 0, "cost", 0, 4)) {
        double cost = Decimals.parse(content.substring(4).replace(':', ' ').strip());
        if (!Double.isNaN(cost)) {
          plan.setCost(cost);
        }
      }
    }
    for (Route.Builder route : plan.getRoutesBuilderList()) {
      route.setVehicleType(types.getOrDefault(route.getVehicle(), ""));
    }
    return plan.build();
  }
}
