package io.routestream.formats.vroom;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a VROOM file says of one vehicle beyond its type.
 *
 * @param description empty if there is none
 * @param breakDescriptions by the break's id
 * @param takesTasks false where max_tasks is 0
 * @param steps its route as the file gives it
 * @param distances what reports show, unless those are the server's distances
 */
record VehicleDetails(
    String description,
    Map<String, String> breakDescriptions,
    boolean takesTasks,
    List<GivenStep> steps,
    @Nullable ReportedDistances distances) {
  static final VehicleDetails NONE = new VehicleDetails("", Map.of(), true, List.of(), null);
}
