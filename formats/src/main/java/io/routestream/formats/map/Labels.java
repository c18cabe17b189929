package io.routestream.formats.map;

import io.routestream.v1.Location;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Puts each label at the corner of its stop where it hides least. For a few dozen stops. */
final class Labels {
  /** Of an average letter. The viewer chooses the font, so this can only be an estimate. */
  private static final double LETTER_WIDTH = 7;

  private static final double HEIGHT = 10;

  /** From the middle of a stop to its label, and to the edge of what counts as covering it. */
  private static final double GAP = 5;

  /** A label's room, which lies to the left of its stop if {@code leftward}. */
  record Box(double left, double top, double right, double bottom, boolean leftward) {
    private double overlap(Box other) {
      return Math.max(0, Math.min(right, other.right) - Math.max(left, other.left))
          * Math.max(0, Math.min(bottom, other.bottom) - Math.max(top, other.top));
    }
  }

  private final Projection projection;
  private final double margin;
  private final List<Box> taken = new ArrayList<>();

  /** Labels may reach {@code margin} beyond the outermost places. */
  Labels(Projection projection, List<Location> places, double margin) {
    this.projection = projection;
    this.margin = margin;
    for (Location place : places) {
      double x = projection.x(place);
      double y = projection.y(place);
      taken.add(new Box(x - GAP, y - GAP, x + GAP, y + GAP, false));
    }
  }

  /** Finds room for a text, and keeps later ones out of it. */
  Box place(Location stop, String text) {
    double x = projection.x(stop);
    double y = projection.y(stop);
    double width = LETTER_WIDTH * text.length();
    Box best =
        Stream.of(y - GAP - HEIGHT, y + GAP)
            .flatMap(
                top ->
                    Stream.of(
                        new Box(x + GAP, top, x + GAP + width, top + HEIGHT, false),
                        new Box(x - GAP - width, top, x - GAP, top + HEIGHT, true)))
            .min(Comparator.comparing(this::isCutOff).thenComparingDouble(this::hidden))
            .orElseThrow();
    taken.add(best);
    return best;
  }

  static String shortened(String text, int longest) {
    boolean tooLong = text.codePointCount(0, text.length()) > longest;
    return tooLong ? text.substring(0, text.offsetByCodePoints(0, longest)) + "..." : text;
  }

  private boolean isCutOff(Box box) {
    return box.left() < -margin || box.right() > projection.width() + margin;
  }

  private double hidden(Box box) {
    return taken.stream().mapToDouble(box::overlap).sum();
  }
}
