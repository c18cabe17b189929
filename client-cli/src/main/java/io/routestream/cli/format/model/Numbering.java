package io.routestream.cli.format.model;

import io.routestream.v1.Plan;
import java.util.List;

/**
 * How a file's numbers relate to the API's.
 *
 * @param idsAreNodes whether stop ids are node numbers; if not, nodes are the stops from 1 in order
 * @param vehicles the file's number for each of the API's vehicles, which are grouped by type;
 *     empty where the two agree
 */
public record Numbering(boolean idsAreNodes, List<Integer> vehicles) {
  /** For a file with no numbers of its own. */
  public static final Numbering BY_POSITION = new Numbering(false, List.of());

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
}
