package io.routestream.formats.sheet;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Setting;
import io.routestream.formats.sheet.columns.Column;
import io.routestream.formats.sheet.columns.Columns;
import io.routestream.formats.sheet.columns.Role;
import io.routestream.formats.sheet.notation.Term;
import io.routestream.formats.sheet.notation.TimeText;
import io.routestream.formats.sheet.notation.Unit;
import io.routestream.formats.sheet.notation.Vocabulary;
import io.routestream.formats.table.Table;
import io.routestream.v1.Stop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The load dimensions: the columns of amounts, each with the capacity that limits it. */
final class LoadColumns {
  /** It has at least one of the order sheet's two columns. */
  private record Dimension(Column main, @Nullable Column pickup, @Nullable Column capacity) {}

  private final Columns orders;
  private final int given;
  private final List<Column> candidates;
  private final List<Dimension> dimensions = new ArrayList<>();

  private final Map<Column, Optional<Unit>> units = new HashMap<>();

  /** Kept for later, since the columns are shown to the user even if they are at fault. */
  private @Nullable BadInput fault;

  /**
   * Takes the role from columns that nothing limits.
   *
   * @param given how many capacities the settings have
   */
  LoadColumns(Columns orders, @Nullable Columns fleet, int given) {
    this.orders = orders;
    this.given = given;
    boolean onlyPickupsAreSure =
        sure(orders.all(Role.DEMAND)).isEmpty()
            && given > 0
            && sure(orders.all(Role.PICKUP)).size() == given;
    candidates =
        orders.all(orders.has(Role.DEMAND) && !onlyPickupsAreSure ? Role.DEMAND : Role.PICKUP);
    Map<Column, Column> capacities = fleet == null ? Map.of() : match(fleet);
    List<Column> used;
    if (!capacities.isEmpty()) {
      used = candidates.stream().filter(capacities::containsKey).toList();
    } else {
      used = limitedBySettings();
    }
    List<Column> pickups = new ArrayList<>(orders.all(Role.PICKUP));
    pickups.removeAll(candidates);
    for (Column main : used) {
      dimensions.add(new Dimension(main, pickup(main, used, pickups), capacities.get(main)));
    }
    leaveOthersUnused(!capacities.isEmpty());
  }

  /** A single capacity beside several guessed loads is most likely the weight's. */
  private List<Column> limitedBySettings() {
    List<Column> weights =
        candidates.stream().filter(column -> measure(column) == Term.WEIGHT).toList();
    if (given == 1 && weights.size() == 1 && sure(candidates).isEmpty()) {
      return weights;
    }
    return given == candidates.size() ? candidates : sure(candidates);
  }

  private static List<Column> sure(List<Column> columns) {
    return columns.stream().filter(column -> !column.isGuessed()).toList();
  }

  /** Pairs loads with capacities: by what their headings measure, and the rest in their order. */
  private Map<Column, Column> match(Columns fleet) {
    List<Column> loads = new ArrayList<>(candidates);
    loads.sort(Comparator.comparing(Column::isGuessed));
    List<Column> capacities = new ArrayList<>(fleet.all(Role.CAPACITY));
    for (int i = capacities.size() - 1; i >= 0 && capacities.size() > loads.size(); i--) {
      if (capacities.get(i).samples().isEmpty()) {
        capacities.remove(i).leaveUnused("");
      }
    }
    capacities.sort(Comparator.comparingInt(Column::rank));
    Map<Column, Column> matched = new HashMap<>();
    for (BiPredicate<Column, Column> test :
        List.<BiPredicate<Column, Column>>of(LoadColumns::sharesWord, LoadColumns::measuresAlike)) {
      for (Column capacity : List.copyOf(capacities)) {
        loads.stream()
            .filter(load -> test.test(load, capacity))
            .findFirst()
            .ifPresent(
                load -> {
                  matched.put(load, capacity);
                  loads.remove(load);
                  capacities.remove(capacity);
                });
      }
    }
    List<Column> rest = new ArrayList<>(loads.size() == capacities.size() ? loads : sure(loads));
    rest.sort(Comparator.comparingInt(Column::index));
    capacities.sort(Comparator.comparingInt(Column::index));
    if (rest.size() == capacities.size()
        && IntStream.range(0, rest.size())
            .allMatch(i -> mayMatch(rest.get(i), capacities.get(i)))) {
      rest.forEach(load -> matched.put(load, capacities.remove(0)));
    }
    if (!loads.isEmpty()
        && !capacities.isEmpty()
        && (matched.isEmpty()
            || capacities.stream().anyMatch(capacity -> measure(capacity) == null))) {
      fault =
          fleet.fault(
              "it is not clear which of the orders' loads (%s) each capacity (%s) is for; put the load's heading or unit into the capacity's, as in \"Capacity (kg)\""
                  .formatted(Columns.names(loads), Columns.names(capacities)));
    }
    capacities.forEach(capacity -> capacity.leaveUnused("the orders have no such load"));
    return matched;
  }

  private static boolean sharesWord(Column load, Column capacity) {
    String key = Vocabulary.key(load.name());
    return Vocabulary.key(capacity.name()).contains(key)
        && key.length() > 2
        && mayMatch(load, capacity);
  }

  private static boolean measuresAlike(Column load, Column other) {
    return measure(load) != null && measure(load) == measure(other);
  }

  private static boolean mayMatch(Column load, Column other) {
    return measure(load) == null || measure(other) == null || measuresAlike(load, other);
  }

  private static @Nullable Term measure(Column column) {
    return unit(column)
        .map(Unit::measure)
        .or(
            () ->
                Stream.of(Term.WEIGHT, Term.VOLUME, Term.PALLETS, Term.PACKAGES)
                    .filter(column.phrase()::has)
                    .findFirst())
        .orElse(null);
  }

  private static Optional<Unit> unit(Column column) {
    return NumberCells.unit(column, Term.WEIGHT, Term.VOLUME);
  }

  /** Takes a dimension's column of pickups from those that are left. */
  private @Nullable Column pickup(Column main, List<Column> used, List<Column> pickups) {
    List<Column> sure = sure(pickups);
    int left = used.size() - dimensions.size();
    Column pickup =
        sure.size() == left
            ? sure.get(0)
            : pickups.stream()
                .filter(
                    other ->
                        measuresAlike(main, other)
                            || (used.size() == 1 && pickups.size() == 1 && mayMatch(main, other)))
                .findFirst()
                .orElse(null);
    pickups.remove(pickup);
    return pickup;
  }

  private void leaveOthersUnused(boolean byFleet) {
    List<Column> others = new ArrayList<>(orders.all(Role.DEMAND, Role.PICKUP));
    dimensions.forEach(
        dimension -> others.removeAll(Arrays.asList(dimension.main(), dimension.pickup())));
    if (others.stream().anyMatch(column -> !column.isGuessed() && !candidates.contains(column))) {
      fault =
          orders.fault(
              "each load dimension needs a demand and a pickup column, but there are %s and %s"
                  .formatted(
                      Columns.names(orders.all(Role.DEMAND)),
                      Columns.names(orders.all(Role.PICKUP))));
    } else if (byFleet || given == dimensions.size()) {
      String why =
          byFleet
              ? "no capacity in the fleet limits it"
              : "nothing limits it; give " + capacities() + " for " + Columns.names(candidates);
      others.forEach(column -> column.leaveUnused(why));
    }
  }

  private String capacities() {
    String amounts = String.join(",", Collections.nCopies(candidates.size(), "Q"));
    return orders.table().origin().wording().given(Setting.CAPACITY, amounts);
  }

  /** Refuses loads that do not go with the capacities. */
  void check(boolean anyIsLoaded) {
    if (fault != null) {
      throw fault;
    }
    if (isLimitedByFleet()) {
      return;
    }
    if (candidates.isEmpty() && given > 0) {
      throw orders.fault(
          "%s needs a column of amounts; name it demand, or use %s"
              .formatted(
                  orders.table().origin().wording().name(Setting.CAPACITY),
                  orders.choice("demand=NAME")));
    }
    if (given != dimensions.size() && (given > 0 || anyIsLoaded)) {
      throw orders
          .fault(
              "give %s for %s, or leave a column out with %s"
                  .formatted(capacities(), Columns.names(candidates), orders.choice("ignore=NAME")))
          .about(Setting.CAPACITY);
    }
  }

  boolean isLimitedByFleet() {
    return dimensions.stream().anyMatch(dimension -> dimension.capacity() != null);
  }

  /** For each dimension its unit, such as "kg", or else its heading. */
  List<String> units() {
    return dimensions.stream()
        .map(
            dimension ->
                unit(dimension.main())
                    .or(() -> Optional.ofNullable(dimension.capacity()).flatMap(LoadColumns::unit))
                    .map(Unit::symbol)
                    .orElse(dimension.main().name()))
        .toList();
  }

  /**
   * Gives a stop the amounts in its row.
   *
   * @param collects whether the row is a pickup, whatever its amounts are called
   */
  void read(Table.Row row, NumberCells numbers, boolean collects, Stop.Builder stop) {
    boolean hasPickups = dimensions.stream().anyMatch(dimension -> dimension.pickup() != null);
    for (Dimension dimension : dimensions) {
      double main = numbers.amount(row, dimension.main().index());
      Column pickups = dimension.pickup();
      double pickup =
          pickups == null
              ? 0
              : converted(numbers.amount(row, pickups.index()), pickups, dimension.main());
      if (collects || dimension.main().is(Role.PICKUP)) {
        // A pickup's row may repeat its amount in both columns.
        stop.addPickup(pickup > 0 ? pickup : main);
      } else {
        stop.addDemand(main);
        if (hasPickups) {
          stop.addPickup(pickup);
        }
      }
    }
  }

  /** A vehicle's capacities in the units of the loads. Each is empty where its cell is. */
  List<OptionalDouble> capacities(Table.Row vehicle, NumberCells numbers) {
    List<OptionalDouble> capacities = new ArrayList<>();
    for (Dimension dimension : dimensions) {
      Column column = Objects.requireNonNull(dimension.capacity());
      capacities.add(
          TimeText.isAnyTime(vehicle.cell(column.index()))
              ? OptionalDouble.empty()
              : OptionalDouble.of(
                  converted(numbers.amount(vehicle, column.index()), column, dimension.main())));
    }
    return capacities;
  }

  private double converted(double amount, Column from, Column to) {
    Optional<Unit> source = units.computeIfAbsent(from, LoadColumns::unit);
    Optional<Unit> target = units.computeIfAbsent(to, LoadColumns::unit);
    return source.isPresent()
            && target.isPresent()
            && source.get().measure() == target.get().measure()
        ? source.get().convert(amount, target.get())
        : amount;
  }
}
