package io.routestream.formats.runsheet;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.v1.Stop;
import java.util.List;
import java.util.StringJoiner;

/** What a driver is told of an order, from its sheet if it came from one. */
final class OrderTexts {
  record OrderDetails(
      String name,
      String address,
      String phone,
      String notes,
      List<io.routestream.v1.TimeWindow> windows) {}

  private final Instance instance;
  private final ProblemIndex lookup;

  OrderTexts(Instance instance, ProblemIndex lookup) {
    this.instance = instance;
    this.lookup = lookup;
  }

  OrderDetails details(String id) {
    Stop stop = lookup.stop(id);
    String description = String.join(" ", instance.remarks().on(id));
    return new OrderDetails(
        stop.getName().isEmpty() ? description : stop.getName(),
        "",
        "",
        "",
        stop.getTimeWindowsList());
  }

  /** The name, or else the id. */
  String customer(String id) {
    String name = details(id).name();
    return name.isBlank() ? id : name;
  }

  /** Such as "85 kg, 2 pallets" or, without units, "85 / 0 / 2". Empty if there is nothing. */
  String amounts(List<Double> amounts) {
    List<String> units = List.of();
    boolean named = units.size() >= amounts.size();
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
