package io.routestream.formats.vroom;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.model.ProblemIndex;
import java.util.HashMap;
import java.util.Map;

/**
 * Relates stops to VROOM's tasks. A task's id is a whole number that is unique only among the jobs,
 * the pickups or the deliveries, so a job's stop is "5" and a pickup's "pickup 5". Unless all the
 * stops' ids have such a form, their positions stand in.
 */
final class TaskIds {
  static final String JOB = "job";
  static final String PICKUP = "pickup";
  static final String DELIVERY = "delivery";

  private final ProblemIndex lookup;
  private final int stopCount;
  private final Map<String, String> stopsByTask = new HashMap<>();
  private final boolean own;

  TaskIds(ProblemIndex lookup, int stopCount) {
    this.lookup = lookup;
    this.stopCount = stopCount;
    for (int i = 0; i < stopCount; i++) {
      String id = lookup.idAt(i);
      if (Fields.isWholeNumber(withoutType(id))) {
        stopsByTask.put(stopIdOf(type(id), withoutType(id)), id);
      }
    }
    own = stopsByTask.size() == stopCount;
  }

  /** The id that a task of a VROOM file has as a stop. */
  static String stopIdOf(String type, String taskId) {
    return type.equals(JOB) ? taskId : type + " " + taskId;
  }

  /** Whether tasks have their stops' ids. */
  boolean areOwn() {
    return own;
  }

  String type(String stopId) {
    return lookup
        .shipment(stopId)
        .map(shipment -> lookup.isPickup(stopId) ? PICKUP : DELIVERY)
        .orElse(JOB);
  }

  String taskId(String stopId) {
    String number = withoutType(stopId);
    return own && Fields.isWholeNumber(number)
        ? number
        : Integer.toString(lookup.position(stopId) + 1);
  }

  private String withoutType(String stopId) {
    String prefix = stopIdOf(type(stopId), "");
    return stopId.startsWith(prefix) ? stopId.substring(prefix.length()) : stopId;
  }

  /** A task that is no stop gets an id that is no stop's either, for the server to report. */
  String stopId(String type, String taskId) {
    if (own) {
      return stopsByTask.getOrDefault(stopIdOf(type, taskId), stopIdOf(type, taskId));
    }
    double position = Decimals.parse(taskId);
    return Decimals.isWhole(position, 1, stopCount)
        ? lookup.idAt((int) position - 1)
        : type + " #" + taskId;
  }
}
