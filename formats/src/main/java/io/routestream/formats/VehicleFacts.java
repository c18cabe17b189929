package io.routestream.formats;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Wording;
import io.routestream.formats.model.Clock;
import io.routestream.formats.model.Convention;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.formats.sheet.notation.CoordinateText;
import io.routestream.v1.Location;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Start;
import io.routestream.v1.VehicleStatus;
import io.routestream.v1.VehicleType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Reads what a dispatcher says of single vehicles. */
final class VehicleFacts {
  private final Instance instance;
  private final Wording wording;
  private final Map<Integer, VehicleStatus.Builder> statuses = new LinkedHashMap<>();

  VehicleFacts(Instance instance, Wording wording) {
    this.instance = instance;
    this.wording = wording;
  }

  /** The settings add to what the request's own start says of a vehicle. */
  void addTo(SolveRequest.Builder request, ReplanSettings settings) {
    boolean hasNow = request.getStart().hasNow();
    for (VehicleStatus given : request.getStart().getVehiclesList()) {
      statuses.put(given.getVehicle(), given.toBuilder());
    }
    for (String text : timed(Setting.DELAYED, settings.delayed(), hasNow)) {
      int sign = sign(Setting.DELAYED, text, "2=10:15");
      status(Setting.DELAYED, text.substring(0, sign))
          .setAvailableTime(time(text.substring(sign + 1).strip(), request.getStart().getNow()));
    }
    for (String text : timed(Setting.POSITION, settings.positions(), hasNow)) {
      int sign = sign(Setting.POSITION, text, "2=52.09,5.12");
      status(Setting.POSITION, text.substring(0, sign))
          .setLocation(place(text.substring(sign + 1).strip()));
    }
    for (String vehicle : timed(Setting.OUT_OF_SERVICE, settings.outOfService(), hasNow)) {
      status(Setting.OUT_OF_SERVICE, vehicle).setOutOfService(true);
    }
    for (String vehicle : timed(Setting.UNLOADED, settings.unloaded(), hasNow)) {
      status(Setting.UNLOADED, vehicle).setUnloaded(true);
    }
    if (!statuses.isEmpty()) {
      Start.Builder start = request.getStartBuilder().clearVehicles();
      statuses.values().forEach(start::addVehicles);
    }
  }

  private List<String> timed(Setting setting, List<String> values, boolean hasNow) {
    if (!values.isEmpty() && !hasNow) {
      throw new BadInput(
          Setting.LOCK_UNTIL, wording.name(setting) + " needs " + wording.name(Setting.LOCK_UNTIL));
    }
    return values;
  }

  private int sign(Setting setting, String text, String example) {
    if (!text.contains("=")) {
      throw fault(setting, text, "needs a vehicle and a value, as in " + example);
    }
    return text.lastIndexOf('=');
  }

  /** "20m" would otherwise pass for 00:20, and the delay would be lost. */
  private double time(String text, double now) {
    Clock clock = instance.style().clock();
    double time = clock.parse(Setting.DELAYED, text, wording);
    if (time < now) {
      throw fault(
          Setting.DELAYED,
          text,
          "is before now, " + clock.format(now) + "; give the time at which the vehicle can go on");
    }
    return time;
  }

  private Location place(String text) {
    if (Convention.hasMatrix(instance.problem().getTravel())) {
      throw fault(Setting.POSITION, text, "is not in the problem's matrix");
    }
    boolean planar = !ProblemIndex.isGeographic(instance.problem());
    return CoordinateText.place(text, planar)
        .orElseThrow(
            () -> fault(Setting.POSITION, text, "is not two numbers, such as 52.52,13.40"));
  }

  private VehicleStatus.Builder status(Setting setting, String text) {
    int vehicle = vehicle(setting, text.strip());
    return statuses.computeIfAbsent(
        vehicle, number -> VehicleStatus.newBuilder().setVehicle(number));
  }

  private int vehicle(Setting setting, String text) {
    List<VehicleType> types = instance.problem().getVehicleTypesList();
    Set<Integer> found = new TreeSet<>();
    int before = 0;
    for (VehicleType type : types) {
      for (int i = 0; i < Math.min(type.getCount(), type.getVehicleNamesCount()); i++) {
        if (type.getVehicleNames(i).equalsIgnoreCase(text)) {
          found.add(before + i + 1);
        }
      }
      before += type.getCount();
    }
    boolean isUnlimited = types.isEmpty() || !types.stream().allMatch(VehicleType::hasCount);
    int numbered = instance.numbering().vehicleLabelled(text);
    if (numbered > 0 && (isUnlimited || numbered <= before)) {
      return numbered;
    }
    if (found.size() != 1) {
      throw fault(
          setting,
          text,
          found.isEmpty()
              ? "is no vehicle's number or name"
              : "is the name of several vehicles; give the number");
    }
    return found.iterator().next();
  }

  private BadInput fault(Setting setting, String text, String cause) {
    return new BadInput(
        setting, wording.name(setting) + ": " + Printable.quote(text) + " " + cause);
  }
}
