package io.routestream.formats.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * What a file holds that has no part in planning but belongs in the report, such as addresses.
 *
 * @param columns the names of the remarks on each stop
 * @param byStop each stop's remarks, by its id, in the order of the columns
 * @param terms how the file's figures and words differ from the request's
 */
public record Remarks(List<String> columns, Map<String, List<String>> byStop, FileTerms terms) {
  /** For a file that has none. */
  public static final Remarks NONE = new Remarks(List.of(), Map.of(), FileTerms.API);

  /** One text for each column. */
  public List<String> on(String stopId) {
    return byStop.getOrDefault(stopId, Collections.nCopies(columns.size(), ""));
  }
}
