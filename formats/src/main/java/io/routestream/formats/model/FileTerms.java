package io.routestream.formats.model;

import io.routestream.v1.Plan;
import io.routestream.v1.Problem;

/** Puts the server's answers in the terms of a file, where those differ from the request's. */
public interface FileTerms {
  /** For a file whose terms are the API's. */
  FileTerms API = new FileTerms() {};

  /** The plan with the file's own distances and names of fields. */
  default Plan restate(Problem problem, Plan plan) {
    return plan;
  }

  /** One of the server's descriptions, with the file's own names of fields. */
  default String reword(String description) {
    return description;
  }

  /** How the distances of a restated plan are measured. */
  default String convention(Problem problem) {
    return Convention.of(problem);
  }
}
