package io.routestream.cli.format;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.Plan;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Small VROOM files, and replies as JSON. Files are written with apostrophes for quotation marks.
 */
abstract class VroomFixtures extends Fixtures {
  /** Four places on a line, 100 s apart. */
  static final String LINE = "[[0,100,200,300],[100,0,100,200],[200,100,0,100],[300,200,100,0]]";

  /** The same places, 2 km apart. */
  static final String METRES =
      LINE.replaceAll("00", "000").replace("3", "6").replace("2", "4").replace("1", "2");

  static String request(String members) {
    String matrices = members.contains("matri") ? "" : ",'matrices':{'car':{'durations':%L}}";
    return ("{" + members + matrices + "}")
        .replace("%L", LINE)
        .replace("%M", METRES)
        .replace('\'', '"');
  }

  ProblemFile vroom(String members) {
    return read(request(members));
  }

  static JsonElement json(String text) {
    return JsonParser.parseString(text.replace('\'', '"'));
  }

  static JsonObject reply(ProblemFile file, Plan plan) {
    return JsonParser.parseString(write(file, plan, PlanFormat.VROOM)).getAsJsonObject();
  }

  /** The reply to a solve. */
  JsonObject reply(String members) {
    ProblemFile file = vroom(members);
    return reply(file, solve(file));
  }

  static JsonObject route(JsonObject reply, int index) {
    return reply.getAsJsonArray("routes").get(index).getAsJsonObject();
  }

  static int summary(JsonObject reply, String name) {
    return reply.getAsJsonObject("summary").get(name).getAsInt();
  }

  /** For each step of the first route, the values of those of some members that it has. */
  static List<String> steps(JsonObject reply, String... names) {
    return route(reply, 0).getAsJsonArray("steps").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(
            step ->
                Stream.of(names)
                    .filter(step::has)
                    .map(name -> step.get(name).toString().replace("\"", ""))
                    .collect(Collectors.joining(" ")))
        .toList();
  }
}
