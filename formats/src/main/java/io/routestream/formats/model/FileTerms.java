package io.routestream.formats.model;

import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Travel;

/** Puts the server's answers in the terms of a file, where those differ from the request's. */
public interface FileTerms {
  /** For a file whose terms are the API's. */
  FileTerms API = new FileTerms() {};

  /** The plan with the file's own distances and names of fields. */
  default Plan restate(Problem problem, Plan plan) {
    return plan;
  }

  /** Whether a restated plan may have other distances than the server gave. */
  default boolean restatesDistances() {
    return false;
  }

  /** One of the server's descriptions, with the file's own names of fields. */
  default String reword(String description) {
    return description;
  }

  /**
   * A fault that the server found in a field of the request, with the file's name for the place.
   */
  default String rewordFault(String field, String description) {
    return field + ": " + reword(description);
  }

  /** What the file says of the vehicle with one of the API's numbers, beyond its id. */
  default String describeVehicle(int number) {
    return "";
  }

  /** Whether the file's format fixes the unit of time as the second. */
  default boolean countsSeconds() {
    return false;
  }

  /** Whether the distances of a restated plan are metres. */
  default boolean measuresMetres(Problem problem, Clock clock) {
    Travel travel = problem.getTravel();
    boolean geographic = ProblemIndex.isGeographic(problem);
    return travel.hasDistances()
        ? geographic || clock == Clock.TIME_OF_DAY
        : geographic && !travel.hasDurations();
  }

  /** How the distances of a restated plan are measured. */
  default String convention(Problem problem) {
    return Convention.of(problem);
  }
}
