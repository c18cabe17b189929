package io.routestream.formats.sheet.columns;

import static io.routestream.formats.sheet.columns.HeadingRule.rule;
import static io.routestream.formats.sheet.notation.Term.ADDRESS;
import static io.routestream.formats.sheet.notation.Term.AND;
import static io.routestream.formats.sheet.notation.Term.AVAILABLE;
import static io.routestream.formats.sheet.notation.Term.COORDINATES;
import static io.routestream.formats.sheet.notation.Term.COST;
import static io.routestream.formats.sheet.notation.Term.COUNT;
import static io.routestream.formats.sheet.notation.Term.CUBIC_FEET;
import static io.routestream.formats.sheet.notation.Term.CUBIC_METRES;
import static io.routestream.formats.sheet.notation.Term.CUSTOMER;
import static io.routestream.formats.sheet.notation.Term.DATE;
import static io.routestream.formats.sheet.notation.Term.DELIVERY;
import static io.routestream.formats.sheet.notation.Term.DEPOT;
import static io.routestream.formats.sheet.notation.Term.DRIVER;
import static io.routestream.formats.sheet.notation.Term.DURATION;
import static io.routestream.formats.sheet.notation.Term.END;
import static io.routestream.formats.sheet.notation.Term.EQUIPMENT;
import static io.routestream.formats.sheet.notation.Term.FIXED;
import static io.routestream.formats.sheet.notation.Term.GOODS;
import static io.routestream.formats.sheet.notation.Term.GRAMS;
import static io.routestream.formats.sheet.notation.Term.HOURS;
import static io.routestream.formats.sheet.notation.Term.ID;
import static io.routestream.formats.sheet.notation.Term.KILOGRAMS;
import static io.routestream.formats.sheet.notation.Term.KILOMETRES;
import static io.routestream.formats.sheet.notation.Term.LAT;
import static io.routestream.formats.sheet.notation.Term.LITRES;
import static io.routestream.formats.sheet.notation.Term.LNG;
import static io.routestream.formats.sheet.notation.Term.LOAD;
import static io.routestream.formats.sheet.notation.Term.LOADING;
import static io.routestream.formats.sheet.notation.Term.MAX;
import static io.routestream.formats.sheet.notation.Term.METRES;
import static io.routestream.formats.sheet.notation.Term.MINUTES;
import static io.routestream.formats.sheet.notation.Term.NAME;
import static io.routestream.formats.sheet.notation.Term.NOTES;
import static io.routestream.formats.sheet.notation.Term.NUMBER_OF;
import static io.routestream.formats.sheet.notation.Term.ORDER;
import static io.routestream.formats.sheet.notation.Term.ORIGIN;
import static io.routestream.formats.sheet.notation.Term.OTHER;
import static io.routestream.formats.sheet.notation.Term.PACKAGES;
import static io.routestream.formats.sheet.notation.Term.PALLETS;
import static io.routestream.formats.sheet.notation.Term.PENALTY;
import static io.routestream.formats.sheet.notation.Term.PER;
import static io.routestream.formats.sheet.notation.Term.PHONE;
import static io.routestream.formats.sheet.notation.Term.PICKUP;
import static io.routestream.formats.sheet.notation.Term.PLACE;
import static io.routestream.formats.sheet.notation.Term.PLATE;
import static io.routestream.formats.sheet.notation.Term.POUNDS;
import static io.routestream.formats.sheet.notation.Term.PRIORITY;
import static io.routestream.formats.sheet.notation.Term.ROUTE;
import static io.routestream.formats.sheet.notation.Term.SECONDS;
import static io.routestream.formats.sheet.notation.Term.SERVICE;
import static io.routestream.formats.sheet.notation.Term.SHIPMENT;
import static io.routestream.formats.sheet.notation.Term.SIDE;
import static io.routestream.formats.sheet.notation.Term.SKILLS;
import static io.routestream.formats.sheet.notation.Term.START;
import static io.routestream.formats.sheet.notation.Term.TIME;
import static io.routestream.formats.sheet.notation.Term.TONNES;
import static io.routestream.formats.sheet.notation.Term.TOWN;
import static io.routestream.formats.sheet.notation.Term.TYPE;
import static io.routestream.formats.sheet.notation.Term.UNKNOWN;
import static io.routestream.formats.sheet.notation.Term.URGENT;
import static io.routestream.formats.sheet.notation.Term.VEHICLE;
import static io.routestream.formats.sheet.notation.Term.VOLUME;
import static io.routestream.formats.sheet.notation.Term.WEIGHT;
import static io.routestream.formats.sheet.notation.Term.WINDOW;
import static io.routestream.formats.sheet.notation.Term.X;
import static io.routestream.formats.sheet.notation.Term.Y;

import io.routestream.formats.sheet.notation.Term;
import java.util.ArrayList;
import java.util.List;

/** The rules for an order sheet. Of two that match, the earlier one is the better reading. */
final class OrderHeadings {
  private static final Term[] A_STOP = {ORDER, SHIPMENT, CUSTOMER, PLACE, DELIVERY};
  static final Term[] A_POINT = {COORDINATES, PLACE, ADDRESS, TOWN, ORDER, UNKNOWN};
  static final Term[] TIMES = {TIME, WINDOW, DATE, SERVICE, HOURS, MINUTES, SECONDS};
  static final Term[] TIME_UNITS = {HOURS, MINUTES, SECONDS};
  static final Term[] LOADS = {
    LOAD,
    WEIGHT,
    VOLUME,
    COUNT,
    NUMBER_OF,
    PALLETS,
    PACKAGES,
    GOODS,
    KILOGRAMS,
    GRAMS,
    TONNES,
    POUNDS,
    LITRES,
    CUBIC_METRES,
    CUBIC_FEET
  };

  static final List<HeadingRule> RULES = joined(ids(), places(), times(), loads(), others());

  private OrderHeadings() {}

  @SafeVarargs
  static List<HeadingRule> joined(List<HeadingRule>... groups) {
    List<HeadingRule> rules = new ArrayList<>();
    for (List<HeadingRule> group : groups) {
      rules.addAll(group);
    }
    return List.copyOf(rules);
  }

  private static List<HeadingRule> ids() {
    return List.of(
        rule(Role.ID, ID).and(ORDER).allowing(DELIVERY),
        rule(Role.ID, ID).allowing(PLACE, DELIVERY),
        rule(Role.ID, ORDER).holding(CellKind.TEXT),
        rule(Role.ID, ID).and(SHIPMENT),
        rule(Role.ID, ID).and(CUSTOMER),
        rule(Role.ID, ORDER),
        rule(Role.SHIPMENT, SHIPMENT).allowing(ID),
        rule(Role.TYPE, TYPE).allowing(A_STOP).allowing(SERVICE),
        rule(Role.TYPE, PICKUP).and(DELIVERY).allowing(AND),
        rule(Role.TYPE, DEPOT).holding(CellKind.YES_OR_NO));
  }

  private static List<HeadingRule> places() {
    List<HeadingRule> pickups = new ArrayList<>();
    List<HeadingRule> stops = new ArrayList<>();
    List<HeadingRule> vague = new ArrayList<>();
    List<Role> ofPickups =
        List.of(Role.PICKUP_LATLNG, Role.PICKUP_LAT, Role.PICKUP_LNG, Role.PICKUP_X, Role.PICKUP_Y);
    for (int i = 0; i < ofPickups.size(); i++) {
      HeadingRule rule = coordinates().get(i);
      pickups.add(rule.as(ofPickups.get(i)).and(PICKUP, ORIGIN, START));
      stops.add(rule.and(DELIVERY, CUSTOMER, END));
      vague.add(rule.allowing(CUSTOMER));
    }
    return joined(pickups, stops, vague);
  }

  static List<HeadingRule> coordinates() {
    return List.of(
        rule(Role.LATLNG, COORDINATES, PLACE, LAT, PICKUP)
            .allowing(A_POINT)
            .allowing(LNG, X, Y, AND),
        rule(Role.LAT, LAT).allowing(A_POINT).allowing(Y),
        rule(Role.LNG, LNG).allowing(A_POINT).allowing(X),
        rule(Role.X, X).allowing(COORDINATES, PLACE, KILOMETRES, METRES),
        rule(Role.Y, Y).allowing(COORDINATES, PLACE, KILOMETRES, METRES));
  }

  private static List<HeadingRule> times() {
    HeadingRule window =
        rule(Role.WINDOW, WINDOW, TIME)
            .allowing(TIMES)
            .allowing(A_STOP)
            .allowing(START, END, UNKNOWN);
    HeadingRule from = rule(Role.FROM, START).allowing(TIMES).allowing(A_STOP).allowing(AVAILABLE);
    HeadingRule to = rule(Role.TO, END).allowing(TIMES).allowing(A_STOP).allowing(AVAILABLE);
    HeadingRule stay =
        rule(Role.SERVICE, SERVICE, DURATION)
            .allowing(TIME, PER, SIDE)
            .allowing(TIME_UNITS)
            .allowing(A_STOP);
    return List.of(
        window.as(Role.PICKUP_WINDOW).and(PICKUP, ORIGIN),
        from.as(Role.PICKUP_FROM).and(PICKUP, ORIGIN),
        to.as(Role.PICKUP_TO).and(PICKUP, ORIGIN),
        stay.as(Role.PICKUP_SERVICE).and(PICKUP, ORIGIN),
        window,
        rule(Role.WINDOW, START).and(END).allowing(A_STOP),
        to.and(DELIVERY).allowing(UNKNOWN).holding(CellKind.CLOCK),
        from.and(DELIVERY).allowing(UNKNOWN).holding(CellKind.CLOCK),
        to,
        from,
        // As in "Open until" and "Latest start".
        to.allowing(START).holding(CellKind.CLOCK),
        to.allowing(UNKNOWN, START).and(WINDOW).holding(CellKind.CLOCK),
        from.allowing(UNKNOWN).and(WINDOW).holding(CellKind.CLOCK),
        // As in tw_min and tw_max.
        rule(Role.FROM, MINUTES).and(TIME, WINDOW).allowing(A_STOP).holding(CellKind.CLOCK),
        rule(Role.TO, MAX).and(TIME, WINDOW).allowing(A_STOP).holding(CellKind.CLOCK),
        stay,
        rule(Role.SERVICE, PLACE, CUSTOMER, ORDER)
            .and(TIME, MINUTES)
            .allowing(PER)
            .allowing(TIME_UNITS)
            .and(PLACE, PER),
        rule(Role.SERVICE, SERVICE).and(WINDOW),
        rule(Role.PICKUP_SERVICE, LOADING).and(TIME, DURATION, MINUTES).allowing(TIME_UNITS),
        rule(Role.DATE, DATE).and(DELIVERY, SERVICE, ROUTE, END).allowing(TIME, ORDER),
        rule(Role.DATE, DATE).allowing(TIME, PICKUP, SHIPMENT, START),
        rule(Role.DATE, DELIVERY));
  }

  private static List<HeadingRule> loads() {
    HeadingRule load =
        rule(
                Role.DEMAND,
                LOAD,
                VOLUME,
                COUNT,
                PALLETS,
                PACKAGES,
                KILOGRAMS,
                TONNES,
                POUNDS,
                CUBIC_METRES,
                WEIGHT)
            .allowing(LOADS)
            .allowing(A_STOP);
    return List.of(
        load.as(Role.PICKUP).and(PICKUP),
        load,
        load.and(WEIGHT, KILOGRAMS, POUNDS, CUBIC_METRES).allowing(UNKNOWN),
        rule(Role.DEMAND, LITRES).allowing(A_STOP));
  }

  private static List<HeadingRule> others() {
    HeadingRule address =
        rule(Role.ADDRESS, ADDRESS, TOWN)
            .allowing(A_STOP)
            .allowing(NAME, NUMBER_OF, ID, END, UNKNOWN);
    return List.of(
        rule(Role.SKILLS, SKILLS).allowing(A_STOP).allowing(VEHICLE, DRIVER),
        rule(Role.SKILLS, EQUIPMENT).allowing(SKILLS).holding(CellKind.YES_OR_NO),
        rule(Role.PRIORITY, PRIORITY).allowing(A_STOP).allowing(OTHER),
        rule(Role.PRIORITY, URGENT).holding(CellKind.YES_OR_NO),
        rule(Role.PENALTY, PENALTY).allowing(COST),
        rule(Role.VEHICLE, VEHICLE, DRIVER, PLATE).allowing(ID, NAME, TYPE, FIXED),
        rule(Role.PICKUP_NAME, PICKUP, ORIGIN).and(NAME, CUSTOMER, ORIGIN),
        address.as(Role.PICKUP_ADDRESS).and(PICKUP, ORIGIN, START),
        rule(Role.NAME, CUSTOMER).allowing(NAME, DELIVERY),
        rule(Role.NAME, NAME).allowing(A_STOP),
        rule(Role.NAME, PLACE).allowing(DELIVERY),
        address,
        rule(Role.PHONE, PHONE).allowing(A_STOP).allowing(ID, NAME, UNKNOWN),
        rule(Role.NOTES, NOTES).allowing(A_STOP).allowing(GOODS, PACKAGES, DRIVER, UNKNOWN),
        rule(Role.NOTES, GOODS).allowing(NAME).holding(CellKind.TEXT));
  }
}
