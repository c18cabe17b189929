package io.routestream.formats.vrplib;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Source;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.Numbering;
import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Rounding;
import io.routestream.v1.Stop;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import java.util.List;
import java.util.Locale;

/** Reads the layout of Solomon's (1987) instances, which Gehring and Homberger's share. */
public final class SolomonReader {
  private SolomonReader() {}

  /** Whether a file's first lines are a name, VEHICLE and the fleet's column names. */
  public static boolean recognises(List<String> head) {
    for (int i = 0; i + 1 < Math.min(head.size(), 4); i++) {
      if (head.get(i).equalsIgnoreCase("VEHICLE")
          && head.get(i + 1).toUpperCase(Locale.ROOT).startsWith("NUMBER")) {
        return true;
      }
    }
    return false;
  }

  /** The files declare no rounding, so there is none unless it is asked for. */
  public static Instance read(Source source, Rounding rounding) {
    String text = source.text();
    Problem.Builder problem = Problem.newBuilder();
    VehicleType.Builder fleet = VehicleType.newBuilder().setId("vehicle");
    boolean named = false;
    int start = 0;
    int line = 1;
    for (String content : text.split("\n", -1)) {
      Tokens tokens = new Tokens(source, start, start + content.length(), line++);
      start += content.length() + 1;
      if (!named) {
        named = content.strip().equalsIgnoreCase("VEHICLE");
      } else if (tokens.hasNext() && (problem.hasDepot() || !isCaption(content))) {
        if (fleet.hasCount()) {
          addNode(tokens, problem, fleet);
        } else {
          readFleet(tokens, fleet);
        }
      }
    }
    if (!problem.hasDepot()) {
      throw source.fault("the CUSTOMER table is missing");
    }
    problem.addVehicleTypes(fleet).getTravelBuilder().setRounding(rounding);
    List<String> notes =
        rounding == Rounding.ROUNDING_UNSPECIFIED
            ? List.of(
                "Distances are unrounded. Many published costs use "
                    + source.wording().given(Setting.ROUNDING, "dimacs")
                    + ".")
            : List.of();

    return Instance.of(source.stem(), problem.build(), Numbering.BY_NODE, notes);
  }

  private static boolean isCaption(String line) {
    String words = line.strip().toUpperCase(Locale.ROOT);
    return words.startsWith("NUMBER") || words.startsWith("CUST");
  }

  private static void readFleet(Tokens tokens, VehicleType.Builder fleet) {
    double[] row = tokens.restOfLine();
    if (row.length != 2 || !Decimals.isWhole(row[0], 1, Integer.MAX_VALUE)) {
      throw tokens.fault("expected the number of vehicles and their capacity");
    }
    fleet.setCount((int) row[0]).addCapacity(row[1]);
  }

  private static void addNode(Tokens tokens, Problem.Builder problem, VehicleType.Builder fleet) {
    double[] row = tokens.restOfLine();
    if (row.length != 7) {
      throw tokens.fault(
          "a customer needs 7 numbers (number, x, y, demand, ready time, due date, service time),"
              + " but this has "
              + row.length);
    }
    Location location = Location.newBuilder().setX(row[1]).setY(row[2]).build();
    TimeWindow window = TimeWindow.newBuilder().setStart(row[4]).setEnd(row[5]).build();
    if (!problem.hasDepot()) {
      problem.setDepot(location);
      fleet.setShift(window);
      return;
    }
    problem.addStops(
        Stop.newBuilder()
            .setId(Integer.toString(problem.getStopsCount() + 1))
            .setLocation(location)
            .addDemand(row[3])
            .addTimeWindows(window)
            .setServiceTime(row[6]));
  }
}
