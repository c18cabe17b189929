package io.routestream.service;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A dispatcher's workbook for the example town, and the flags of a server that has its map. */
final class TownDay {
  /** So many that the search is still improving when a browser first shows its plan. */
  static final int ORDERS = 400;

  static final String MARKUP = "<img id=intruder src=x>";

  private TownDay() {}

  static String[] serverFlags(Path cache) {
    return new String[] {
      "--map=../../examples/town.osm", "--map-profiles=car", "--map-cache=" + cache
    };
  }

  /** "Units" sounds like a load, but holds the numbers of the shops' units in their buildings. */
  static Path write(Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        Workbook workbook = new Workbook(out, "test", null)) {
      Worksheet orders = workbook.newWorksheet("Orders");
      orders.value(0, 0, "Deliveries in town");
      row(
          orders,
          2,
          List.of("Order", "Customer", "Address", "Lat", "Lng", "Units", "Crates", "Window"));
      row(orders, 3, List.of("depot", "Market", "1 Quay", 52.1105, 5.0625));
      Random random = new Random(1);
      for (int i = 1; i <= ORDERS; i++) {
        row(
            orders,
            3 + i,
            List.of(
                "A" + i,
                i == 1 ? MARKUP : "Shop " + i,
                i + " Mill Lane",
                random.nextDouble(52.085, 52.105),
                random.nextDouble(5.08, 5.13),
                100 + random.nextInt(400),
                1 + random.nextInt(3),
                i % 3 == 0 ? "09:00-12:00" : ""));
      }
      Worksheet fleet = workbook.newWorksheet("Fleet");
      row(fleet, 0, List.of("Vehicle", "Capacity", "Start", "End"));
      for (int i = 1; i <= 12; i++) {
        row(fleet, i, List.of("Van " + (char) ('A' + i - 1), 80, "08:00", "17:00"));
      }
    }
    return file;
  }

  private static void row(Worksheet sheet, int row, List<Object> cells) {
    for (int column = 0; column < cells.size(); column++) {
      if (cells.get(column) instanceof Number number) {
        sheet.value(row, column, number);
      } else {
        sheet.value(row, column, (String) cells.get(column));
      }
    }
  }
}
