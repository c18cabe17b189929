package io.routestream.formats.sheet.columns;

import static io.routestream.formats.sheet.columns.HeadingRule.rule;
import static io.routestream.formats.sheet.columns.OrderHeadings.A_POINT;
import static io.routestream.formats.sheet.columns.OrderHeadings.LOADS;
import static io.routestream.formats.sheet.columns.OrderHeadings.TIMES;
import static io.routestream.formats.sheet.columns.OrderHeadings.TIME_UNITS;
import static io.routestream.formats.sheet.columns.OrderHeadings.coordinates;
import static io.routestream.formats.sheet.columns.OrderHeadings.joined;
import static io.routestream.formats.sheet.notation.Term.AMOUNT;
import static io.routestream.formats.sheet.notation.Term.AVAILABLE;
import static io.routestream.formats.sheet.notation.Term.BREAK;
import static io.routestream.formats.sheet.notation.Term.CAPACITY;
import static io.routestream.formats.sheet.notation.Term.COORDINATES;
import static io.routestream.formats.sheet.notation.Term.COST;
import static io.routestream.formats.sheet.notation.Term.COUNT;
import static io.routestream.formats.sheet.notation.Term.CUBIC_METRES;
import static io.routestream.formats.sheet.notation.Term.CUSTOMER;
import static io.routestream.formats.sheet.notation.Term.DATE;
import static io.routestream.formats.sheet.notation.Term.DELIVERY;
import static io.routestream.formats.sheet.notation.Term.DEPOT;
import static io.routestream.formats.sheet.notation.Term.DISTANCE;
import static io.routestream.formats.sheet.notation.Term.DRIVER;
import static io.routestream.formats.sheet.notation.Term.DRIVING;
import static io.routestream.formats.sheet.notation.Term.DURATION;
import static io.routestream.formats.sheet.notation.Term.END;
import static io.routestream.formats.sheet.notation.Term.EQUIPMENT;
import static io.routestream.formats.sheet.notation.Term.FIXED;
import static io.routestream.formats.sheet.notation.Term.HOURS;
import static io.routestream.formats.sheet.notation.Term.ID;
import static io.routestream.formats.sheet.notation.Term.KILOGRAMS;
import static io.routestream.formats.sheet.notation.Term.KILOMETRES;
import static io.routestream.formats.sheet.notation.Term.LAT;
import static io.routestream.formats.sheet.notation.Term.LITRES;
import static io.routestream.formats.sheet.notation.Term.LNG;
import static io.routestream.formats.sheet.notation.Term.LOAD;
import static io.routestream.formats.sheet.notation.Term.MAX;
import static io.routestream.formats.sheet.notation.Term.METRES;
import static io.routestream.formats.sheet.notation.Term.MILES;
import static io.routestream.formats.sheet.notation.Term.MINUTES;
import static io.routestream.formats.sheet.notation.Term.MONEY;
import static io.routestream.formats.sheet.notation.Term.NAME;
import static io.routestream.formats.sheet.notation.Term.NUMBER_OF;
import static io.routestream.formats.sheet.notation.Term.ORDER;
import static io.routestream.formats.sheet.notation.Term.ORIGIN;
import static io.routestream.formats.sheet.notation.Term.OTHER;
import static io.routestream.formats.sheet.notation.Term.PACKAGES;
import static io.routestream.formats.sheet.notation.Term.PALLETS;
import static io.routestream.formats.sheet.notation.Term.PER;
import static io.routestream.formats.sheet.notation.Term.PLACE;
import static io.routestream.formats.sheet.notation.Term.PLATE;
import static io.routestream.formats.sheet.notation.Term.POUNDS;
import static io.routestream.formats.sheet.notation.Term.PROFILE;
import static io.routestream.formats.sheet.notation.Term.RANGE;
import static io.routestream.formats.sheet.notation.Term.ROUND_TRIP;
import static io.routestream.formats.sheet.notation.Term.ROUTE;
import static io.routestream.formats.sheet.notation.Term.SECONDS;
import static io.routestream.formats.sheet.notation.Term.SHIFT;
import static io.routestream.formats.sheet.notation.Term.SIDE;
import static io.routestream.formats.sheet.notation.Term.SKILLS;
import static io.routestream.formats.sheet.notation.Term.SPEED;
import static io.routestream.formats.sheet.notation.Term.START;
import static io.routestream.formats.sheet.notation.Term.TIME;
import static io.routestream.formats.sheet.notation.Term.TONNES;
import static io.routestream.formats.sheet.notation.Term.TYPE;
import static io.routestream.formats.sheet.notation.Term.UNKNOWN;
import static io.routestream.formats.sheet.notation.Term.VEHICLE;
import static io.routestream.formats.sheet.notation.Term.VOLUME;
import static io.routestream.formats.sheet.notation.Term.WEIGHT;
import static io.routestream.formats.sheet.notation.Term.WINDOW;

import io.routestream.formats.sheet.notation.Term;
import java.util.List;

/** The rules for a fleet sheet. Of two that match, the earlier one is the better reading. */
final class FleetHeadings {
  static final List<HeadingRule> RULES = joined(vehicles(), bases(), shifts(), limits());

  private FleetHeadings() {}

  private static List<HeadingRule> vehicles() {
    return List.of(
        rule(Role.COUNT, COUNT, AMOUNT).allowing(VEHICLE, AVAILABLE),
        rule(Role.AVAILABLE, AVAILABLE),
        rule(Role.COUNT, AVAILABLE).allowing(VEHICLE),
        rule(Role.VEHICLE, NAME).allowing(VEHICLE),
        rule(Role.VEHICLE, VEHICLE),
        rule(Role.VEHICLE, ID).allowing(VEHICLE),
        rule(Role.VEHICLE, PLATE).allowing(VEHICLE, ID),
        rule(Role.DRIVER, DRIVER).allowing(NAME),
        rule(Role.DRIVER, DRIVER).allowing(ID),
        rule(Role.CATEGORY, TYPE).allowing(VEHICLE),
        rule(Role.PROFILE, PROFILE).allowing(VEHICLE, DRIVING, UNKNOWN),
        rule(Role.SKILLS, SKILLS).allowing(VEHICLE, DRIVER),
        rule(Role.SKILLS, EQUIPMENT).allowing(SKILLS).holding(CellKind.YES_OR_NO),
        rule(Role.DATE, DATE).allowing(SHIFT));
  }

  private static List<HeadingRule> bases() {
    return joined(
        List.of(
            rule(Role.END_LAT, LAT).and(END, DELIVERY).allowing(A_POINT).allowing(DEPOT),
            rule(Role.END_LNG, LNG).and(END, DELIVERY).allowing(A_POINT).allowing(DEPOT),
            rule(Role.RETURN, ROUND_TRIP).allowing(DEPOT, END, START).holding(CellKind.YES_OR_NO),
            rule(Role.END_DEPOT, END, ROUND_TRIP).and(DEPOT, PLACE, COORDINATES).allowing(ID, NAME),
            rule(Role.DEPOT, DEPOT).allowing(ID, NAME, START, PLACE, UNKNOWN),
            rule(Role.DEPOT, START, ORIGIN).and(PLACE, COORDINATES).allowing(ID, NAME)),
        coordinates().stream().map(rule -> rule.allowing(START, ORIGIN, DEPOT, VEHICLE)).toList());
  }

  private static List<HeadingRule> shifts() {
    Term[] shift = {SHIFT, VEHICLE, DRIVER, ROUTE, AVAILABLE};
    return List.of(
        rule(Role.BREAK_WINDOW, BREAK).allowing(TIMES).allowing(DRIVER),
        rule(Role.BREAK_TO, BREAK).and(END).allowing(TIMES).allowing(START),
        rule(Role.BREAK_FROM, BREAK).and(START).allowing(TIMES),
        rule(Role.BREAK, BREAK).allowing(TIME, DURATION, SIDE, DRIVER).allowing(TIME_UNITS),
        rule(Role.BREAK_FROM, BREAK).allowing(TIME).holding(CellKind.CLOCK),
        rule(Role.WINDOW, WINDOW, SHIFT, TIME, AVAILABLE).allowing(TIMES).allowing(shift),
        rule(Role.TO, END, ROUND_TRIP).allowing(TIMES).allowing(shift),
        rule(Role.FROM, START).allowing(TIMES).allowing(shift),
        rule(Role.END_DEPOT, END).holding(CellKind.TEXT),
        rule(Role.DEPOT, START).holding(CellKind.TEXT));
  }

  private static List<HeadingRule> limits() {
    Term[] route = {ROUTE, VEHICLE, DATE, PER, SHIFT};
    HeadingRule cost = rule(Role.FIXED_COST, COST, MONEY).allowing(PER, VEHICLE, DRIVER);
    return List.of(
        rule(Role.SPEED, SPEED).allowing(VEHICLE, KILOMETRES, MILES, PER, HOURS),
        cost.as(Role.DISTANCE_COST)
            .and(KILOMETRES, MILES, DISTANCE)
            .allowing(UNKNOWN, OTHER, PACKAGES),
        cost.as(Role.TIME_COST).and(HOURS, MINUTES, TIME).allowing(UNKNOWN),
        cost.and(FIXED).allowing(route),
        cost.and(COST).allowing(route),
        rule(Role.MAX_DISTANCE, MAX)
            .and(DISTANCE, KILOMETRES, MILES, RANGE)
            .allowing(route)
            .allowing(METRES, DRIVING),
        rule(Role.MAX_DISTANCE, RANGE).allowing(VEHICLE, KILOMETRES, MILES, METRES),
        rule(Role.MAX_DRIVING, MAX)
            .and(DRIVING)
            .allowing(TIME, DURATION)
            .allowing(TIME_UNITS)
            .allowing(route),
        rule(Role.MAX_DURATION, MAX, SHIFT)
            .and(DURATION, TIME, HOURS, MINUTES)
            .allowing(SECONDS)
            .allowing(route),
        rule(Role.MAX_STOPS, MAX)
            .and(PLACE, ORDER, DELIVERY, CUSTOMER)
            .allowing(NUMBER_OF, COUNT)
            .allowing(route),
        rule(Role.CAPACITY, CAPACITY).allowing(LOADS).allowing(VEHICLE, MAX, UNKNOWN),
        rule(
                Role.CAPACITY,
                LOAD,
                WEIGHT,
                VOLUME,
                PALLETS,
                PACKAGES,
                KILOGRAMS,
                POUNDS,
                TONNES,
                CUBIC_METRES,
                LITRES)
            .allowing(LOADS)
            .allowing(MAX));
  }
}
