package io.routestream.service.dashboard;

import io.routestream.formats.SheetPreview;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Wording;
import java.util.List;

/** Calls each setting what the page's form calls it. */
final class FieldNames implements Wording {
  static final FieldNames PAGE = new FieldNames();

  private FieldNames() {}

  @Override
  public String name(Setting setting) {
    return "“" + label(setting) + "”";
  }

  /** A field shows its own value and its own pattern, so only a choice is worth naming. */
  @Override
  public String given(Setting setting, String value) {
    return switch (setting) {
      case COLUMN -> name(setting) + role(SheetPreview.roles(), value);
      case FLEET_COLUMN -> name(setting) + role(SheetPreview.fleetRoles(), value);
      case FLEET_SHEET -> value.equals("none") ? "“All alike”" : name(setting);
      case ROUNDING -> name(setting) + " (" + value + ")";
      default -> name(setting);
    };
  }

  /** Two choices in a row are two flags on the command line, and one field here. */
  static String joinChoices(String message) {
    return message.replace(") " + PAGE.name(Setting.COLUMN) + " (", " and ");
  }

  private static String role(List<SheetPreview.RoleChoice> roles, String choice) {
    return roles.stream()
        .filter(role -> choice.startsWith(role.role() + "="))
        .map(role -> " (" + role.label() + ")")
        .findFirst()
        .orElse("");
  }

  private static String label(Setting setting) {
    return switch (setting) {
      case COLUMN, FLEET_COLUMN -> "Read as";
      case DATE -> "Day";
      case DELAYED -> "Delayed until";
      case LOCK_UNTIL -> "Time now";
      case REASSIGNMENT_COST -> "Cost of moving a stop";
      case UNLOADED -> "Goods unloaded";
      case FLEET -> "Fleet file";
      case MARGIN -> "Safety margin";
      case MATRIX -> "Matrix file";
      case MAX_DISTANCE -> "Longest distance";
      case MAX_DURATION -> "Longest working time";
      case MAX_STOPS -> "Most stops";
      case OPEN_END -> "End at the last stop";
      case ROADS -> "Travel";
      case SERVICE_TIME -> "Time at each stop";
      default -> setting.name().charAt(0) + setting.key().substring(1).replace('-', ' ');
    };
  }
}
