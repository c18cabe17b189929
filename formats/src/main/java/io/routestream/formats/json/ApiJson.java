package io.routestream.formats.json;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.util.JsonFormat;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.Set;

/** The API's own messages as files, in protobuf's JSON mapping. */
public final class ApiJson {
  private ApiJson() {}

  /** Reads a SolveRequest, or a bare Problem. */
  public static SolveRequest readRequest(Json json) {
    if (json.names().isEmpty()) {
      throw json.fault("the JSON holds no problem");
    }
    SolveRequest.Builder request = SolveRequest.newBuilder();
    Messages.merge(json, json.has("problem") ? request : request.getProblemBuilder());
    return request.build();
  }

  /** Reads any of the API's messages. A fault names its path. */
  public static void merge(Json json, Message.Builder message) {
    Messages.merge(json, message);
  }

  /** Reads a Plan, bare or within the update that a gRPC tool printed. */
  public static Plan readPlan(Json json) {
    Json update = json.has("update") ? json.get("update") : json;
    Plan.Builder plan = Plan.newBuilder();
    Messages.merge(update.has("plan") ? update.get("plan") : update, plan);
    return plan.build();
  }

  /**
   * Writes a Plan. The first release's fields are written even when zero or empty, so that scripts
   * find them all. Later ones appear where they say something.
   */
  public static void write(Plan plan, Writer out) throws IOException {
    Set<FieldDescriptor> always = new HashSet<>();
    addUpTo(always, Plan.getDescriptor(), Plan.UNASSIGNED_OPTIONAL_COUNT_FIELD_NUMBER);
    addUpTo(always, Route.getDescriptor(), Route.START_LOAD_FIELD_NUMBER);
    addUpTo(always, Visit.getDescriptor(), Visit.DISTANCE_FIELD_NUMBER);
    addUpTo(always, UnassignedStop.getDescriptor(), UnassignedStop.DESCRIPTION_FIELD_NUMBER);
    JsonFormat.printer().includingDefaultValueFields(always).appendTo(plan, out);
    out.write('\n');
  }

  private static void addUpTo(Set<FieldDescriptor> fields, Descriptor message, int lastNumber) {
    message.getFields().stream()
        .filter(field -> field.getNumber() <= lastNumber && !field.hasPresence())
        .forEach(fields::add);
  }
}
