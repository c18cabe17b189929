package io.routestream.formats.vrplib;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Source;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.Numbering;
import io.routestream.v1.Problem;
import io.routestream.v1.Rounding;
import io.routestream.v1.VehicleType;
import java.util.List;

/** Reads the layout of Li and Lim's (2003) pickup-and-delivery instances. */
public final class LiLimReader {
  private LiLimReader() {}

  /** Whether a file begins with two or three numbers for the fleet, and then node 0. */
  public static boolean recognises(List<String> head) {
    return head.size() > 1
        && head.get(0).matches("\\h*+\\d++(\\h++[\\d.]++){1,2}\\h*+")
        && head.get(1).matches("\\h*+0(\\h++[-\\d.,]++){6,9}\\h*+");
  }

  /** The published costs are unrounded, so there is no rounding unless it is asked for. */
  public static Instance read(Source source, Rounding rounding) {
    Tokens tokens = new Tokens(source, 0, source.text().length(), 1);
    double[] fleet = tokens.hasNext() ? tokens.restOfLine() : new double[0];
    if (fleet.length < 2 || !Decimals.isWhole(fleet[0], 1, Integer.MAX_VALUE)) {
      throw tokens.fault("expected the number of vehicles, their capacity and their speed");
    }
    // The published files give a speed of 0 or 1, and mean 1 by both.
    double speed = fleet.length > 2 && fleet[2] != 0 ? fleet[2] : 1;
    PairNodes nodes = new PairNodes(source, false);
    nodes.read(tokens);
    Problem.Builder problem =
        nodes.problem(VehicleType.newBuilder().setCount((int) fleet[0]).addCapacity(fleet[1]));
    problem.getTravelBuilder().setRounding(rounding);
    if (speed != 1) {
      problem.getTravelBuilder().setSpeed(speed);
    }
    return Instance.of(source.stem(), problem.build(), Numbering.BY_NODE, List.of());
  }
}
