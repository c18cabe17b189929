package io.routestream.service.request;

import java.util.List;
import java.util.Set;

/** Reads the skills of a stop or a vehicle type. */
final class SkillReader {
  private static final int MOST_SKILLS = 256;

  private SkillReader() {}

  static Set<String> read(Field list, List<String> given) {
    if (given.isEmpty()) {
      return Set.of();
    }
    List<String> skills = list.atMost(MOST_SKILLS, given);
    for (int i = 0; i < skills.size(); i++) {
      Ids.checkName(list.at(i), skills.get(i));
    }
    return Set.copyOf(skills);
  }
}
