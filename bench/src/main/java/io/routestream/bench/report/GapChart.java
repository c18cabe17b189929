package io.routestream.bench.report;

import io.routestream.bench.harness.BenchFailure;
import io.routestream.bench.quality.ResultsFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * One set's mean gap against mean wall time, as SVG. Mid-tones on no background suit light and dark
 * pages.
 */
final class GapChart {
  private static final int WIDTH = 880;
  private static final int HEIGHT = 440;
  private static final int LEFT = 64;
  private static final int RIGHT = 640;
  private static final int TOP = 44;
  private static final int BOTTOM = 384;
  private static final String INK = "#7a828c";
  private static final List<String> COLOURS =
      List.of(
          "#2f81f7", "#14a3a3", "#dd7a12", "#a371f7", "#3a9e4c", "#e5534b", "#b08d1a", "#db61a2");

  /** A logarithmic scale has no zero, so smaller gaps are drawn here. In percent. */
  private static final double LEAST_GAP = 0.01;

  private record GapPoint(double seconds, double gap) {}

  private record Line(
      String name, String colour, boolean bold, boolean dashed, List<GapPoint> points) {
    String stroke() {
      return String.format(
          "fill='none' stroke='%s' stroke-width='%s'%s",
          colour, bold ? "3" : "1.75", dashed ? " stroke-dasharray='6 5'" : "");
    }
  }

  private final String set;
  private final List<Line> lines = new ArrayList<>();
  private final LogAxis time;
  private final LogAxis gap;

  GapChart(ResultIndex index, String set) {
    this.set = set;
    List<String> solvers = index.solvers();
    for (String solver : solvers) {
      String colour = COLOURS.get(solvers.indexOf(solver) % COLOURS.size());
      boolean ours = !index.isRival(solver);
      lines.add(
          new Line(solver, colour, ours, false, points(index, solver, row -> row.moment() == 0)));
      if (ours) {
        addStanding(index, solver, colour);
      }
    }
    lines.removeIf(line -> line.points().isEmpty());
    List<GapPoint> all = lines.stream().flatMap(line -> line.points().stream()).toList();
    if (all.isEmpty()) {
      throw new BenchFailure("no solver has results for the whole of the set '" + set + "'");
    }
    time = LogAxis.around(all.stream().mapToDouble(GapPoint::seconds), LEFT, RIGHT);
    gap = LogAxis.around(all.stream().mapToDouble(GapPoint::gap), BOTTOM, TOP);
  }

  /** Adds the course of the longest solve whose earlier moments were recorded. */
  private void addStanding(ResultIndex index, String solver, String colour) {
    index.rows().stream()
        .filter(
            row ->
                row.set().equals(set) && row.moment() > 0 && !index.results(row, solver).isEmpty())
        .map(ReportRow::limit)
        .max(Double::compare)
        .ifPresent(
            limit -> {
              String name = "its " + ResultsFile.plain(limit) + " s solve, as it stood";
              lines.add(
                  new Line(
                      name,
                      colour,
                      false,
                      true,
                      points(index, solver, row -> row.limit() == limit)));
            });
  }

  private List<GapPoint> points(ResultIndex index, String solver, Predicate<ReportRow> wanted) {
    List<GapPoint> points = new ArrayList<>();
    for (ReportRow row : index.rows()) {
      SolverResults runs = index.results(row, solver);
      if (row.set().equals(set) && wanted.test(row) && index.isComplete(row, runs)) {
        points.add(new GapPoint(runs.seconds(), Math.max(LEAST_GAP, runs.gap())));
      }
    }
    points.sort(Comparator.comparingDouble(GapPoint::seconds));
    return points;
  }

  String svg() {
    String title = set + ": mean gap to best known (lower is better)";
    List<String> parts = new ArrayList<>();
    parts.add(
        String.format(
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %1$d %2$d' role='img'"
                + " font-family='system-ui, sans-serif' font-size='14'>",
            WIDTH, HEIGHT));
    parts.add("<title>" + escape(title) + "</title>");
    parts.add(text(LEFT, TOP - 18, "start", INK, title));
    parts.add(text((LEFT + RIGHT) / 2.0, HEIGHT - 10, "middle", INK, "mean wall time"));
    for (double tick : time.ticks()) {
      parts.add(gridLine(time.pixel(tick), TOP, time.pixel(tick), BOTTOM));
      parts.add(text(time.pixel(tick), BOTTOM + 20, "middle", INK, ResultsFile.plain(tick) + " s"));
    }
    for (double tick : gap.ticks()) {
      parts.add(gridLine(LEFT, gap.pixel(tick), RIGHT, gap.pixel(tick)));
      parts.add(text(LEFT - 8, gap.pixel(tick) + 5, "end", INK, ResultsFile.plain(tick) + "%"));
    }
    // Backwards, so that ours lie on top.
    for (int i = lines.size() - 1; i >= 0; i--) {
      draw(lines.get(i), TOP + 12 + 26 * i, parts);
    }
    return String.join("\n", parts) + "\n</svg>\n";
  }

  private void draw(Line line, int legendY, List<String> parts) {
    String path =
        line.points().stream()
            .map(
                point ->
                    String.format("%.1f,%.1f", time.pixel(point.seconds()), gap.pixel(point.gap())))
            .collect(Collectors.joining(" "));
    parts.add(String.format("<polyline points='%s' %s/>", path, line.stroke()));
    for (GapPoint point : line.points()) {
      parts.add(
          String.format(
              "<circle cx='%.1f' cy='%.1f' r='4' fill='%s'/>",
              time.pixel(point.seconds()), gap.pixel(point.gap()), line.colour()));
    }
    parts.add(String.format("<path d='M%d %dh28' %s/>", RIGHT + 16, legendY, line.stroke()));
    parts.add(text(RIGHT + 52, legendY + 5, "start", line.colour(), line.name()));
  }

  private static String gridLine(double x1, double y1, double x2, double y2) {
    return String.format(
        "<path d='M%.1f %.1fL%.1f %.1f' stroke='%s' stroke-opacity='0.25'/>", x1, y1, x2, y2, INK);
  }

  private static String text(double x, double y, String anchor, String colour, String text) {
    return String.format(
        "<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>",
        x, y, anchor, colour, escape(text));
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
