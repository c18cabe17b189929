package io.routestream.formats.runsheet;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.sheet.OrderDetails;
import io.routestream.formats.sheet.SheetTerms;
import io.routestream.v1.Location;
import io.routestream.v1.Stop;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a driver is told of an order, from its sheet if it came from one. */
final class OrderTexts {
  /** Headings that say no more than the column Unload does. */
  private static final Pattern NO_UNIT =
      Pattern.compile("(?i)demand|delivery|pickup|load|amount|quantity|qty|size");

  private final Instance instance;
  private final ProblemIndex lookup;
  private final @Nullable SheetTerms sheet;

  OrderTexts(Instance instance, ProblemIndex lookup) {
    this.instance = instance;
    this.lookup = lookup;
    sheet = SheetTerms.of(instance).orElse(null);
  }

  OrderDetails details(String id) {
    if (sheet != null) {
      return sheet.details(id);
    }
    Stop stop = lookup.stop(id);
    String description = String.join(" ", instance.remarks().on(id));
    return new OrderDetails(
        stop.getName().isEmpty() ? description : stop.getName(),
        "",
        "",
        "",
        stop.getTimeWindowsList());
  }

  /** A depot's name and address, or else its coordinates as they are given. */
  String depot(Location place, String coordinates) {
    if (sheet == null) {
      return coordinates;
    }
    OrderDetails depot = sheet.depotAt(place);
    return (depot.name() + "\n" + (depot.address().isEmpty() ? coordinates : depot.address()))
        .strip();
  }

  /** The name, or else the id. */
  String customer(String id) {
    String name = details(id).name();
    return name.isBlank() ? id : name;
  }

  /** Such as "85 kg, 2 pallets" or, without units, "85 / 0 / 2". Empty if there is nothing. */
  String amounts(List<Double> amounts) {
    List<String> units = sheet == null ? List.of() : sheet.loadUnits();
    boolean named =
        units.size() >= amounts.size()
            && !(units.size() == 1 && NO_UNIT.matcher(units.get(0)).matches());
    StringJoiner text = new StringJoiner(named ? ", " : " / ");
    for (int i = 0; i < amounts.size(); i++) {
      String amount = Decimals.exact(amounts.get(i)).replace('.', instance.style().decimalMark());
      if (!named || amounts.get(i) > 0) {
        text.add(named ? (amount + " " + units.get(i)).strip() : amount);
      }
    }
    return amounts.stream().anyMatch(amount -> amount > 0) ? text.toString() : "";
  }
}
