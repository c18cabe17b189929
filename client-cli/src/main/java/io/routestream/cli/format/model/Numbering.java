package io.routestream.cli.format.model;

import io.routestream.cli.format.input.Decimals;
import io.routestream.v1.Plan;
import java.util.List;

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

  /** The file's number for the vehicle of a plan's route. */
  public int vehicleInFile(Plan plan, int routeIndex) {
    int vehicle = plan.getRoutes(routeIndex).getVehicle();
    if (vehicle < 1) {
      return routeIndex + 1;
    }
    return vehicle <= vehicles.size() ? vehicles.get(vehicle - 1) : vehicle;
  }

  /** The API's number for a vehicle of the file. */
  public int vehicleInApi(int vehicleInFile) {
    int index = vehicles.indexOf(vehicleInFile);
    return index < 0 ? vehicleInFile : index + 1;
  }

  /** What the file calls the vehicle of a plan's route: its id, or else its number. In digits. */
  public String vehicleName(Plan plan, int routeIndex) {
    int number = vehicleInFile(plan, routeIndex);
    return number <= vehicleIds.size() ? vehicleIds.get(number - 1) : Integer.toString(number);
  }

  /** The API's number for the vehicle that the file calls so, or 0 if there is none. */
  public int vehicleNamed(String name) {
    double number = vehicleIds.isEmpty() ? Decimals.parse(name) : vehicleIds.indexOf(name) + 1;
    return Decimals.isWhole(number, 1, Integer.MAX_VALUE) ? vehicleInApi((int) number) : 0;
  }
}
