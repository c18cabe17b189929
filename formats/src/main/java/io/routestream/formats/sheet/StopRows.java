package io.routestream.formats.sheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.table.Table;
import io.routestream.formats.table.TextCells;
import io.routestream.v1.Location;
import io.routestream.v1.Stop;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads each row of a sheet as a stop or a depot. */
final class StopRows {
  /** More faults than this make the one line that lists them hard to read. */
  private static final int MOST_FAULTS_SHOWN = 5;

  private static final Set<String> TOTALS =
      Set.of("total", "totals", "grandtotal", "sum", "summe", "gesamt", "totaal", "totale");

  /** A row, read. A depot's windows and skills are those of its vehicles. */
  record Place(Table.Row row, Stop stop, boolean isDepot) {}

  private final Table table;
  private final Columns columns;
  private final NumberCells numbers;
  private final TimeCells times;
  private final double usualService;
  private final Map<String, Integer> linesById = new HashMap<>();
  private int stopCount;

  StopRows(
      Table table, Columns columns, NumberCells numbers, TimeCells times, double usualService) {
    this.table = table;
    this.columns = columns;
    this.numbers = numbers;
    this.times = times;
    this.usualService = usualService;
  }

  /** Reads every row, so that one refusal can list several faults. */
  List<Place> read(List<String> notes) {
    List<Place> places = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (Table.Row row : table.rows()) {
      try {
        if (isTotal(row)) {
          notes.add("Line " + row.number() + " sums up the others, so it is no stop.");
        } else {
          places.add(place(row));
        }
      } catch (BadInput fault) {
        String message = String.valueOf(fault.getMessage());
        faults.add(faults.isEmpty() ? message : message.replace(table.origin().name() + ", ", ""));
      }
    }
    if (faults.isEmpty()) {
      return places;
    }
    int shown = Math.min(faults.size(), MOST_FAULTS_SHOWN);
    String rest = shown < faults.size() ? "; and " + (faults.size() - shown) + " more rows" : "";
    throw new BadInput(String.join("; ", faults.subList(0, shown)) + rest);
  }

  /** The word alone is not enough, since a customer may be called Total. */
  private boolean isTotal(Table.Row row) {
    List<Table.Row> above = table.rows().subList(0, table.rows().size() - 1);
    if (row.number() != table.rows().get(above.size()).number()
        || row.cells().stream().noneMatch(cell -> TOTALS.contains(Heading.of(cell).key()))) {
      return false;
    }
    for (int column : columns.all(Role.DEMAND, Role.PICKUP)) {
      double sum = above.stream().mapToDouble(other -> numbers.amount(other, column)).sum();
      if (sum > 0 && Math.abs(numbers.amount(row, column) / sum - 1) < 1e-6) {
        return true;
      }
    }
    return false;
  }

  private Place place(Table.Row row) {
    String id = TextCells.unguard(row.cell(columns.one(Role.ID)));
    String type = row.cell(columns.one(Role.TYPE));
    // A depot has no order number, so beside an empty id the word may stand in any cell.
    List<String> labels = id.isEmpty() && columns.has(Role.ID) ? row.cells() : List.of(id, type);
    boolean isDepot = labels.stream().anyMatch("depot"::equalsIgnoreCase);
    if (type.replace("-", "").equalsIgnoreCase("pickup") && hasDemand(row)) {
      throw table.fault(row, columns.one(Role.TYPE), "has a demand; move it to a pickup column");
    }
    if (!isDepot) {
      stopCount++;
      id = columns.has(Role.ID) ? unique(row, id) : Integer.toString(stopCount);
    }
    Stop.Builder stop = Stop.newBuilder().setId(id).setLocation(location(row));
    stop.addAllTimeWindows(times.windows(row));
    for (int column : columns.all(Role.SKILLS)) {
      Arrays.stream(Normalizer.normalize(row.cell(column), Normalizer.Form.NFKC).split("[,;|]", -1))
          .map(skill -> skill.strip().toLowerCase(Locale.ROOT))
          .filter(skill -> !skill.isEmpty())
          .forEach(stop::addSkills);
    }
    columns.all(Role.DEMAND).forEach(column -> stop.addDemand(numbers.amount(row, column)));
    columns.all(Role.PICKUP).forEach(column -> stop.addPickup(numbers.amount(row, column)));
    stop.setServiceTime(times.service(row).orElse(isDepot ? 0 : usualService));
    if (!row.cell(columns.one(Role.PENALTY)).isEmpty()) {
      stop.setPenalty(numbers.amount(row, columns.one(Role.PENALTY)));
    }
    return new Place(row, stop.build(), isDepot);
  }

  private boolean hasDemand(Table.Row row) {
    return columns.all(Role.DEMAND).stream().anyMatch(column -> numbers.amount(row, column) > 0);
  }

  private String unique(Table.Row row, String id) {
    if (id.isEmpty()) {
      throw table.fault(row, columns.one(Role.ID), "is empty");
    }
    Integer earlier = linesById.putIfAbsent(id, row.number());
    if (earlier != null) {
      throw table.fault(row, columns.one(Role.ID), "is also the id on line " + earlier);
    }
    return id;
  }

  private Location location(Table.Row row) {
    Location.Builder location = Location.newBuilder();
    if (columns.has(Role.LATLNG)) {
      int column = columns.one(Role.LATLNG);
      List<Double> pair = pair(row.figures(column));
      if (pair.isEmpty()) {
        throw table.fault(row, column, "is not a latitude and a longitude, such as 52.52, 13.40");
      }
      location.setLat(degrees(row, column, pair.get(0), 90));
      location.setLng(degrees(row, column, pair.get(1), 180));
    } else if (columns.has(Role.LAT) && columns.has(Role.LNG)) {
      int lat = columns.one(Role.LAT);
      int lng = columns.one(Role.LNG);
      location.setLat(degrees(row, lat, numbers.read(row, lat), 90));
      location.setLng(degrees(row, lng, numbers.read(row, lng), 180));
    } else if (columns.has(Role.X) && columns.has(Role.Y)) {
      location.setX(numbers.read(row, columns.one(Role.X)));
      location.setY(numbers.read(row, columns.one(Role.Y)));
    }
    return location.build();
  }

  private double degrees(Table.Row row, int column, double value, int most) {
    if (Math.abs(value) > most) {
      throw table.fault(row, column, "is not between -" + most + " and " + most + " degrees");
    }
    return value;
  }

  /** The numbers in "52.52, 13.40", or none if the text is not such a pair. */
  static List<Double> pair(String text) {
    List<Double> pair =
        Arrays.stream(text.split("[,;\\h]+", -1)).map(part -> Decimals.parse(part)).toList();
    return pair.size() == 2 && !pair.contains(Double.NaN) ? pair : List.of();
  }
}
