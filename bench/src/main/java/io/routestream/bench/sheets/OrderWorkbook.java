package io.routestream.bench.sheets;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A day's orders under a title, with real date and time cells, and a fleet on a second sheet. */
final class OrderWorkbook {
  private static final List<String> HEADINGS =
      List.of(
          "Order no.",
          "Customer",
          "Address",
          "Latitude",
          "Longitude",
          "Total weight (kg)",
          "Delivery date",
          "Deliver after",
          "Deliver by",
          "Unloading (min)",
          "Notes");

  private static final int FIRST_ORDER = 4;

  private OrderWorkbook() {}

  static void write(Path file, int count) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "bench", "1.0")) {
      Worksheet orders = book.newWorksheet("Orders");
      orders.value(0, 0, "Deliveries for Monday");
      row(orders, 2, HEADINGS);
      row(orders, 3, List.of("depot", "Warehouse", "1 Dock Road", 52.1, 5.1));
      SplittableRandom random = new SplittableRandom(count);
      for (int i = 0; i < count; i++) {
        order(orders, FIRST_ORDER + i, random);
      }
      orders.range(FIRST_ORDER, 6, FIRST_ORDER + count - 1, 6).style().format("dd/mm/yyyy").set();
      orders.range(FIRST_ORDER, 7, FIRST_ORDER + count - 1, 8).style().format("hh:mm").set();
      Worksheet fleet = book.newWorksheet("Fleet");
      row(fleet, 0, List.of("Vehicle", "Count", "Capacity (kg)", "Shift"));
      row(fleet, 1, List.of("Van", 1 + count / 10, 900, "07:00-18:00"));
    }
  }

  private static void order(Worksheet sheet, int row, SplittableRandom random) {
    double opens = random.nextInt(8 * 60, 15 * 60) / 1440.0;
    row(
        sheet,
        row,
        List.of(
            100_000 + row,
            "Shop " + row,
            row + " Market Street",
            random.nextDouble(52.0, 52.2),
            random.nextDouble(5.0, 5.2),
            random.nextInt(10, 1200) / 10.0,
            LocalDate.of(2026, 12, 21),
            opens,
            opens + 2 / 24.0,
            random.nextInt(3, 20),
            random.nextInt(4) == 0 ? "Ring at door " + row : ""));
  }

  private static void row(Worksheet sheet, int row, List<?> cells) {
    for (int column = 0; column < cells.size(); column++) {
      Object cell = cells.get(column);
      if (cell instanceof Number number) {
        sheet.value(row, column, number);
      } else if (cell instanceof LocalDate date) {
        sheet.value(row, column, date);
      } else {
        sheet.value(row, column, cell.toString());
      }
    }
  }
}
