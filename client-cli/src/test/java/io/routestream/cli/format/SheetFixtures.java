package io.routestream.cli.format;

import io.routestream.formats.InputFiles;
import io.routestream.formats.ReadSettings;
import io.routestream.formats.SheetPreview;
import io.routestream.formats.input.NamedBytes;
import io.routestream.formats.input.Setting;
import io.routestream.formats.model.Clock;
import io.routestream.formats.sheet.SheetSettings;
import io.routestream.v1.Rounding;
import io.routestream.v1.TimeWindow;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shorthand for tests of order and fleet sheets. */
abstract class SheetFixtures extends Fixtures {
  /** With the capacities that a user gave, if any. */
  static SheetPreview preview(String sheet, String... capacities) {
    NamedBytes file = new NamedBytes("orders.csv", sheet.getBytes(StandardCharsets.UTF_8));
    List<Double> capacity = Stream.of(capacities).map(Double::valueOf).toList();
    ReadSettings settings =
        new ReadSettings(
            Rounding.ROUNDING_UNSPECIFIED,
            capacity,
            null,
            null,
            null,
            null,
            null,
            SheetSettings.NONE,
            false);
    return SheetPreview.of(InputFiles.of(file), settings, Setting::key).orElseThrow();
  }

  String fleet(String sheet) {
    return "--fleet=" + save("fleet.csv", sheet);
  }

  /** Such as "08:00-12:00 14:00-", with hours that run on past midnight. */
  static String hours(List<TimeWindow> windows) {
    return windows.stream()
        .map(
            window ->
                clock(window.getStart()) + "-" + (window.hasEnd() ? clock(window.getEnd()) : ""))
        .collect(Collectors.joining(" "));
  }

  private static String clock(double seconds) {
    return Clock.TIME_OF_DAY.format(seconds).replaceFirst(":00$", "");
  }
}
