package io.routestream.formats.sheet;

import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.TimeText;
import io.routestream.formats.table.Table;
import io.routestream.v1.Break;
import io.routestream.v1.TimeWindow;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Reads the breaks in a vehicle's row. */
record BreakCells(SheetCells cells, Table.Row row) {
  /** The first duration goes with the first window, and so on. */
  List<Break> read(TimeWindow shift) {
    WindowColumns hours =
        WindowColumns.of(cells.columns(), Role.BREAK_FROM, Role.BREAK_TO, Role.BREAK_WINDOW);
    List<Optional<SheetSpan>> spans = new ArrayList<>();
    for (int i = 0; i < hours.pairs(); i++) {
      spans.add(cells.times().between(row, hours.from(i), hours.to(i)));
    }
    hours
        .windows()
        .forEach(
            column ->
                cells.times().within(row, column).forEach(span -> spans.add(Optional.of(span))));
    List<Column> durations = cells.columns().all(Role.BREAK);
    List<Break> breaks = new ArrayList<>();
    for (int i = 0; i < Math.max(spans.size(), durations.size()); i++) {
      SheetSpan span = i < spans.size() ? spans.get(i).orElse(null) : null;
      OptionalDouble duration =
          cells.times().duration(row, i < durations.size() ? durations.get(i).index() : -1);
      Break.Builder pause =
          Break.newBuilder()
              .setId(Integer.toString(breaks.size() + 1))
              .setDuration(duration.orElse(0));
      if (span != null && (duration.isEmpty() || pause.getDuration() > 0)) {
        place(
            pause,
            span.end() < shift.getStart() && shift.getEnd() > TimeText.DAY
                ? span.plusDays(1)
                : span);
      }
      if (pause.getDuration() > 0) {
        breaks.add(pause.build());
      }
    }
    return breaks;
  }

  /** A break lies wholly within its window, and fills it if it has no duration of its own. */
  private void place(Break.Builder pause, SheetSpan span) {
    if (pause.getDuration() == 0) {
      if (Double.isInfinite(span.end() - span.start())) {
        throw cells
            .table()
            .origin()
            .fault(row.number(), "the break needs a duration, or both a start and an end");
      }
      pause.setDuration(span.end() - span.start());
    }
    double latest = Math.max(span.start(), span.end() - pause.getDuration());
    pause.addTimeWindows(SheetSpan.of(null, span.start(), latest).window());
  }
}
