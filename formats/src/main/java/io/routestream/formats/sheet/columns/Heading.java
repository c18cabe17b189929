package io.routestream.formats.sheet.columns;

import io.routestream.formats.input.Times;
import io.routestream.formats.sheet.notation.Vocabulary;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A column's name, and the role that it is an own name of. Such names count whatever else a sheet
 * has, so that the sheets which use them keep their plans as the vocabulary grows.
 *
 * @param words its runs of letters and of digits, in lower case and without accents
 */
record Heading(List<String> words) {
  /** The earlier a name of an id is in its list, the better it identifies a stop. */
  private static final Map<Role, List<String>> NAMES =
      Map.ofEntries(
          names(
              Role.ID,
              "id stopid orderid jobid deliveryid customerid locationid ordernumber orderno stopnumber"
                  + " stopno reference ref stop order job customernumber customerno name stopname customername"
                  + " customer client kunde custno no nr number node location address"),
          names(Role.TYPE, "type stoptype kind role typ"),
          names(Role.X, "x xcoord xcoordinate coordx easting"),
          names(Role.Y, "y ycoord ycoordinate coordy northing"),
          names(Role.LAT, "lat latitude breite breitengrad latitud"),
          names(Role.LNG, "lng lon long longitude langengrad longitud"),
          names(Role.LATLNG, "latlng latlon latlong latitudelongitude coordinates coords gps"),
          names(
              Role.DEMAND,
              "demand demands delivery load quantity qty amount size units weight kg volume m3 pallets"
                  + " parcels packages boxes crates cases items menge gewicht volumen bedarf poids peso"),
          names(Role.PICKUP, "pickup pickups collect collection returns abholung"),
          names(
              Role.SERVICE,
              "service servicetime serviceduration duration stoptime dwell dwelltime servicezeit"),
          names(
              Role.FROM,
              "from start open opens opening earliest ready readytime twstart twearly twfrom windowstart"
                  + " windowfrom windowopen timewindowstart starttime opentime openingtime earliesttime"
                  + " timefrom after notbefore von"),
          names(
              Role.TO,
              "to end close closes closing latest due duetime duedate twend twlate twto windowend windowto"
                  + " windowclose timewindowend endtime closetime closingtime latesttime timeto until before"
                  + " notafter deadline bis"),
          names(
              Role.WINDOW,
              "window windows timewindow timewindows deliverywindow tw hours openinghours slot timeslot"
                  + " deliveryslot zeitfenster"),
          names(Role.SKILLS, "skills skill requiredskills requires"),
          names(Role.PENALTY, "penalty prize"));

  /** Words after a name that do not change what the column means. So are numbers and time units. */
  private static final Set<String> UNITS =
      Set.of("in", "kg", "t", "lb", "lbs", "l", "km", "deg", "degrees", "weight", "volume", "qty");

  private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+|[(\\[]");

  private static Map.Entry<Role, List<String>> names(Role role, String names) {
    return Map.entry(role, List.of(names.split(" ")));
  }

  /** Whether a role has names of its own. */
  static boolean hasNames(Role role) {
    return NAMES.containsKey(role);
  }

  static Heading of(String name) {
    String plain = Vocabulary.folded(Vocabulary.start(name));
    return new Heading(WORD.matcher(plain).results().map(MatchResult::group).toList());
  }

  /** Lower for a better id. */
  int idRank() {
    int rank = rank(Role.ID, String.join("", words));
    return rank < 0 ? Integer.MAX_VALUE : rank;
  }

  private static int rank(Role role, String name) {
    return NAMES.getOrDefault(role, List.of()).indexOf(name);
  }

  /** The role that the name gives, once a unit, a remark in brackets or a number is taken off. */
  Optional<Role> role() {
    int end = 0;
    while (end < words.size() && !"([".contains(words.get(end))) {
      end++;
    }
    for (; end > 0; end--) {
      String name = String.join("", words.subList(0, end));
      String last = words.get(end - 1);
      boolean numbered = end < words.size() && Character.isDigit(words.get(end).charAt(0));
      for (Role role : NAMES.keySet()) {
        if (rank(role, name) >= 0 && (role.repeats() || !numbered)) {
          return Optional.of(role);
        }
      }
      if (isServiceWithUnit(name)) {
        return Optional.of(Role.SERVICE);
      }
      if (!isUnit(last) && !Character.isDigit(last.charAt(0))) {
        break;
      }
    }
    return Optional.empty();
  }

  /** Whether a lower-case word is a unit of time, or another that may follow a column's name. */
  static boolean isUnit(String word) {
    return UNITS.contains(word) || Times.unit(word) > 0;
  }

  /** As in ServiceMinutes, which has no break between its words once it is in lower case. */
  private static boolean isServiceWithUnit(String name) {
    return IntStream.range(1, name.length() - 2)
        .anyMatch(
            split ->
                Times.unit(name.substring(split)) > 0
                    && rank(Role.SERVICE, name.substring(0, split)) >= 0);
  }
}
