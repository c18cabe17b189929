package io.routestream.formats.vroom;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.json.Json;

/**
 * One of a vehicle's steps in VROOM's input.
 *
 * @param place the file and the path in it, for messages
 * @param type start, job, pickup, delivery, break or end
 * @param id the id of its stop or its break; empty for a start or an end
 * @param earliest in plan mode, its service begins no earlier
 * @param latest and no later
 */
record GivenStep(String place, String type, String id, double earliest, double latest) {
  static final String START = "start";
  static final String BREAK = "break";
  static final String END = "end";

  static GivenStep read(Json step) {
    String type = step.get("type").text();
    String id =
        switch (type) {
          case START, END -> "";
          case BREAK -> Fields.id(step.get("id"));
          case TaskIds.JOB, TaskIds.PICKUP, TaskIds.DELIVERY ->
              TaskIds.stopIdOf(type, Fields.id(step.get("id")));
          default -> throw step.get("type").expected("start, job, pickup, delivery, break or end");
        };
    double never = Double.POSITIVE_INFINITY;
    return new GivenStep(
        step.place(),
        type,
        id,
        Math.max(Fields.number(step, "service_at", 0), Fields.number(step, "service_after", 0)),
        Math.min(
            Fields.number(step, "service_at", never),
            Fields.number(step, "service_before", never)));
  }

  /** The start or the end that a file leaves out beside another step. */
  static GivenStep implied(String type, GivenStep beside) {
    return new GivenStep(beside.place, type, "", 0, Double.POSITIVE_INFINITY);
  }

  boolean isBreak() {
    return type.equals(BREAK);
  }

  boolean isTask() {
    return !id.isEmpty() && !isBreak();
  }

  BadInput fault(String cause) {
    return new BadInput(place + ": " + cause);
  }
}
