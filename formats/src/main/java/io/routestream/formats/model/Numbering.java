package io.routestream.formats.model;

import io.routestream.formats.input.Decimals;
import io.routestream.v1.Plan;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How a file's numbers relate to the API's.
 *
 * @param idsAreNodes whether stop ids are node numbers; if not, nodes are the stops from 1 in order
 * @param vehicles the place in the file, from 1, of each of the API's vehicles, which are grouped
 *     by type; empty unless the file lists vehicles one by one
 * @param vehicleIds the vehicles' own ids in the file's order, if they have any
 */
public record Numbering(boolean idsAreNodes, List<Integer> vehicles, List<String> vehicleIds) {
  /** For a file with no numbers of its own. */
  public static final Numbering BY_POSITION = new Numbering(false, List.of(), List.of());

  /** For a file whose stops go by their node numbers. */
  public static final Numbering BY_NODE = new Numbering(true, List.of(), List.of());

  private static final Pattern REPEATED = Pattern.compile("(\\d+) ?\\(([1-9]\\d{0,8})\\)");

  /** The file's number for the vehicle of a plan's route. */
  public int vehicleInFile(Plan plan, int routeIndex) {
    int vehicle = plan.getRoutes(routeIndex).getVehicle();
    return vehicle < 1 ? routeIndex + 1 : inFile(vehicle);
  }

  /** The API's number for a vehicle of the file. */
  public int vehicleInApi(int vehicleInFile) {
    int index = vehicles.indexOf(vehicleInFile);
    return index < 0 ? vehicleInFile : index + 1;
  }

  /** The id that the file gives the vehicle of a plan's route, or else its number. In digits. */
  public String vehicleId(Plan plan, int routeIndex) {
    return id(vehicleInFile(plan, routeIndex));
  }

  /** The same for people and run sheets, where the second vehicle with the id 7 is "7 (2)". */
  public String vehicleLabel(Plan plan, int routeIndex) {
    return label(vehicleInFile(plan, routeIndex));
  }

  /** The label of the vehicle with one of the API's numbers. */
  public String vehicleLabel(int vehicle) {
    return label(inFile(vehicle));
  }

  private int inFile(int vehicle) {
    return vehicle >= 1 && vehicle <= vehicles.size() ? vehicles.get(vehicle - 1) : vehicle;
  }

  private String id(int inFile) {
    return inFile >= 1 && inFile <= vehicleIds.size()
        ? vehicleIds.get(inFile - 1)
        : Integer.toString(inFile);
  }

  private String label(int inFile) {
    String id = id(inFile);
    int earlier = Math.max(0, Math.min(inFile, vehicleIds.size()));
    int occurrence = Collections.frequency(vehicleIds.subList(0, earlier), id);
    return occurrence > 1 ? id + " (" + occurrence + ")" : id;
  }

  /** The API's number for the vehicle with a label, or 0 if there is none. */
  public int vehicleLabelled(String label) {
    Matcher repeated = REPEATED.matcher(label);
    boolean isRepeated = repeated.matches();
    List<Integer> found = vehiclesWithId(isRepeated ? repeated.group(1) : label);
    int occurrence = isRepeated ? Integer.parseInt(repeated.group(2)) : 1;
    return occurrence <= found.size() ? found.get(occurrence - 1) : 0;
  }

  /** The API's numbers for the vehicles with an id, in the file's order. */
  public List<Integer> vehiclesWithId(String id) {
    if (vehicleIds.isEmpty()) {
      double number = Decimals.parse(id);
      return Decimals.isWhole(number, 1, Integer.MAX_VALUE)
          ? List.of(vehicleInApi((int) number))
          : List.of();
    }
    return IntStream.range(0, vehicleIds.size())
        .filter(i -> vehicleIds.get(i).equals(id))
        .mapToObj(i -> vehicleInApi(i + 1))
        .toList();
  }
}
