package io.routestream.formats.sheet;

import java.util.Locale;

/** What a column means, with the names that people give it: lower case, letters and digits only. */
enum Role {
  /** The earlier a name is in this list, the better it identifies a stop. */
  ID(
      "id stopid orderid jobid deliveryid customerid locationid ordernumber orderno stopnumber"
          + " stopno reference ref stop order job customernumber customerno name stopname customername"
          + " customer client kunde custno no nr number node location address"),
  TYPE("type stoptype kind role typ"),
  X("x xcoord xcoordinate coordx easting"),
  Y("y ycoord ycoordinate coordy northing"),
  LAT("lat latitude breite breitengrad latitud"),
  LNG("lng lon long longitude langengrad longitud"),
  LATLNG("latlng latlon latlong latitudelongitude coordinates coords gps"),
  DEMAND(
      "demand demands delivery load quantity qty amount size units weight kg volume m3 pallets parcels"
          + " packages boxes crates cases items menge gewicht volumen bedarf poids peso"),
  PICKUP("pickup pickups collect collection returns abholung"),
  SERVICE("service servicetime serviceduration duration stoptime dwell dwelltime servicezeit"),
  FROM(
      "from start open opens opening earliest ready readytime twstart twearly twfrom windowstart"
          + " windowfrom windowopen timewindowstart starttime opentime openingtime earliesttime"
          + " timefrom after notbefore von"),
  TO(
      "to end close closes closing latest due duetime duedate twend twlate twto windowend windowto"
          + " windowclose timewindowend endtime closetime closingtime latesttime timeto until before"
          + " notafter deadline bis"),
  WINDOW(
      "window windows timewindow timewindows deliverywindow tw hours openinghours slot timeslot"
          + " deliveryslot zeitfenster"),
  SKILLS("skills skill requiredskills requires"),
  PENALTY("penalty prize"),
  /** Only by the user's word. */
  IGNORE("");

  private final String names;

  Role(String names) {
    this.names = " " + names + " ";
  }

  /** Lower for a name that is earlier among this role's, and -1 for any other. */
  int rank(String name) {
    return names.indexOf(" " + name + " ");
  }

  /** Whether a sheet may have several such columns. */
  boolean repeats() {
    return switch (this) {
      case DEMAND, PICKUP, FROM, TO, WINDOW, SKILLS, IGNORE -> true;
      default -> false;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
