package io.routestream.formats.vrplib;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Source;
import io.routestream.v1.Location;
import io.routestream.v1.Objective;
import io.routestream.v1.Problem;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.List;

/**
 * The table of nodes that Li and Lim's files and Sartori and Buriol's share. Node 0 is the depot,
 * and every other node names the other end of its shipment.
 */
final class PairNodes {
  private static final int COLUMNS = 9;

  private record Node(
      int line,
      Location location,
      double amount,
      TimeWindow window,
      double service,
      double pickup,
      double delivery) {}

  private final Source source;
  private final boolean onRoads;
  private final List<Node> nodes = new ArrayList<>();

  /** On roads, the coordinates are latitude and longitude, and a node is a row of a matrix. */
  PairNodes(Source source, boolean onRoads) {
    this.source = source;
    this.onRoads = onRoads;
  }

  /** Reads every line that is left. */
  void read(Tokens tokens) {
    while (tokens.hasNext()) {
      double[] row = tokens.restOfLine();
      if (row.length == 1 && row[0] == -1) {
        continue;
      }
      if (row.length != COLUMNS) {
        throw tokens.fault(
            "a node needs 9 numbers (number, two coordinates, amount, earliest time, latest time,"
                + " service time, pickup, delivery), but this has "
                + row.length);
      }
      if (row[0] != nodes.size()) {
        throw tokens.fault(
            "expected node " + nodes.size() + ", but found " + Decimals.exact(row[0]));
      }
      Location.Builder location =
          onRoads
              ? Location.newBuilder().setLat(row[1]).setLng(row[2]).setIndex(nodes.size())
              : Location.newBuilder().setX(row[1]).setY(row[2]);
      TimeWindow window = TimeWindow.newBuilder().setStart(row[4]).setEnd(row[5]).build();
      nodes.add(new Node(tokens.line(), location.build(), row[3], window, row[6], row[7], row[8]));
    }
    if (nodes.isEmpty()) {
      throw source.fault("there are no nodes");
    }
  }

  int count() {
    return nodes.size();
  }

  /** The problem for a fleet that works while the depot is open. Fewer vehicles are better. */
  Problem.Builder problem(VehicleType.Builder fleet) {
    Node depot = nodes.get(0);
    if (depot.amount() != 0 || depot.service() != 0) {
      throw source.fault(depot.line(), "the depot can have no amount and no service time");
    }
    Problem.Builder problem =
        Problem.newBuilder()
            .setDepot(depot.location())
            .addVehicleTypes(fleet.setId("vehicle").setShift(depot.window()))
            .setObjective(Objective.newBuilder().setFewestVehicles(true));
    for (int number = 1; number < nodes.size(); number++) {
      Node node = nodes.get(number);
      problem
          .addStopsBuilder()
          .setId(Integer.toString(number))
          .setLocation(node.location())
          .addTimeWindows(node.window())
          .setServiceTime(node.service());
      int other = otherEnd(number);
      if (node.pickup() == 0) {
        problem
            .addShipmentsBuilder()
            .setPickupStopId(Integer.toString(number))
            .setDeliveryStopId(Integer.toString(other))
            .addAmount(node.amount());
      }
    }
    return problem;
  }

  private int otherEnd(int number) {
    Node node = nodes.get(number);
    boolean isPickup = node.pickup() == 0;
    if (isPickup == (node.delivery() == 0)) {
      throw source.fault(node.line(), "a node names either its pickup or its delivery");
    }
    double named = isPickup ? node.delivery() : node.pickup();
    String end = "its " + (isPickup ? "delivery" : "pickup") + ", node " + Decimals.exact(named);
    if (!Decimals.isWhole(named, 1, nodes.size() - 1)) {
      throw source.fault(node.line(), end + ", is not in the file");
    }
    Node other = nodes.get((int) named);
    if ((isPickup ? other.pickup() : other.delivery()) != number) {
      throw source.fault(node.line(), end + ", does not name node " + number + " in turn");
    }
    if (isPickup && (node.amount() < 0 || other.amount() != -node.amount())) {
      throw source.fault(
          node.line(),
          "a pickup needs an amount from 0 up, and %s, its negative; they have %s and %s"
              .formatted(end, Decimals.exact(node.amount()), Decimals.exact(other.amount())));
    }
    return (int) named;
  }
}
