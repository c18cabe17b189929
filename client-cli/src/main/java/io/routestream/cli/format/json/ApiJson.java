package io.routestream.cli.format.json;

import com.google.protobuf.util.JsonFormat;
import io.routestream.v1.Plan;
import io.routestream.v1.SolveRequest;
import java.io.IOException;
import java.io.Writer;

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

  /** Reads a Plan, bare or within the update that a gRPC tool printed. */
  public static Plan readPlan(Json json) {
    Json update = json.has("update") ? json.get("update") : json;
    Plan.Builder plan = Plan.newBuilder();
    Messages.merge(update.has("plan") ? update.get("plan") : update, plan);
    return plan.build();
  }

  /** Writes a Plan. Zeros and empty lists are written too, so that scripts find every field. */
  public static void write(Plan plan, Writer out) throws IOException {
    JsonFormat.printer().alwaysPrintFieldsWithNoPresence().appendTo(plan, out);
    out.write('\n');
  }
}
