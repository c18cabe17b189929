package io.routestream.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.util.JsonFormat;
import io.grpc.MethodDescriptor;
import io.routestream.v1.RoutingServiceGrpc;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Calls the server as its description says, and holds the answers against the description. */
class OpenApiTest {
  @RegisterExtension final TestServer server = new TestServer();
  private HttpCaller http;
  private JsonObject description;

  @Test
  void everyRpcIsDescribedAndEveryOperationAnswersAsDescribed() throws IOException {
    TestClient client = server.start();
    http = new HttpCaller(server.server().httpPort());
    description = HttpCaller.json(http.get("/v1/openapi.json"));
    var request = Requests.lasting(20, Requests.reloadAndBreak());
    var last = client.solve(request).last();
    JsonObject fields = JsonParser.parseString(JsonRoutesTest.json(request)).getAsJsonObject();
    fields.add("plan", JsonParser.parseString(JsonFormat.printer().print(last.getPlan())));
    fields.addProperty("revision", 1);
    String running = client.start(Requests.endless(50));

    List<String> operations = new ArrayList<>();
    for (var path : at(description, "paths").entrySet()) {
      for (var method : path.getValue().getAsJsonObject().entrySet()) {
        JsonObject operation = method.getValue().getAsJsonObject();
        String id = path.getKey().endsWith("/revise") ? running : last.getSolveId();
        String url = path.getKey().replace("{solveId}", id) + query(operation);
        call(method.getKey().toUpperCase(Locale.ROOT), url, operation, fields);
        operations.add(operation.get("operationId").getAsString());
      }
    }

    assertThat(operations)
        .doesNotHaveDuplicates()
        .containsAll(
            RoutingServiceGrpc.getServiceDescriptor().getMethods().stream()
                .map(MethodDescriptor::getBareMethodName)
                .toList());
  }

  private void call(String method, String url, JsonObject operation, JsonObject fields) {
    JsonObject body = new JsonObject();
    if (operation.has("requestBody")) {
      JsonObject schema = at(operation, "requestBody", "content", "application/json", "schema");
      at(resolved(schema), "properties").keySet().stream()
          .filter(fields::has)
          .forEach(name -> body.add(name, fields.get(name)));
      assertFits(body, schema);
    }
    byte[] bytes = method.equals("GET") ? new byte[0] : body.toString().getBytes(UTF_8);
    HttpResponse<String> success = http.send(method, url, bytes);
    HttpResponse<String> failure = http.send(method, url, bytes, "grpc-timeout", "soon");

    assertThat(success.statusCode()).as("%s: %s", url, success.body()).isEqualTo(200);
    assertFits(success, at(operation, "responses", "200", "content"));
    assertThat(failure.statusCode()).isEqualTo(400);
    assertFits(failure, at(operation, "responses", "default", "content"));
  }

  /** Gives every parameter a value of its type. */
  private static String query(JsonObject operation) {
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    for (JsonElement element : operation.getAsJsonArray("parameters")) {
      JsonObject parameter = element.getAsJsonObject();
      JsonObject schema = at(parameter, "schema");
      if (parameter.get("in").getAsString().equals("query")) {
        String value =
            switch (schema.get("type").getAsString()) {
              case "boolean" -> "true";
              case "integer" -> "1";
              default -> schema.has("example") ? schema.get("example").getAsString() : "";
            };
        query.add(parameter.get("name").getAsString() + "=" + value);
      }
    }
    return query.toString();
  }

  private void assertFits(HttpResponse<String> response, JsonObject content) {
    String type = response.headers().firstValue("Content-Type").orElseThrow();
    assertThat(content.keySet()).contains(type);
    if (type.equals("application/json")) {
      assertFits(HttpCaller.json(response), at(content, type, "schema"));
    } else {
      String data = response.body().substring(response.body().indexOf('{'));
      assertFits(JsonParser.parseString(data), at(description, "components", "schemas", "Update"));
    }
  }

  /** Stricter than JSON Schema: a field that is not described is a fault, except in an Any. */
  private void assertFits(JsonElement value, JsonObject reference) {
    JsonObject schema = resolved(reference);
    String format = schema.has("format") ? schema.get("format").getAsString() : "";
    switch (schema.get("type").getAsString()) {
      case "object" -> {
        JsonObject members = value.getAsJsonObject();
        for (String name : members.has("@type") ? List.of("@type") : members.keySet()) {
          assertThat(at(schema, "properties").keySet()).contains(name);
          assertFits(members.get(name), at(schema, "properties", name));
        }
      }
      case "array" -> value.getAsJsonArray().forEach(item -> assertFits(item, at(schema, "items")));
      case "boolean" -> assertThat(value.toString()).isIn("true", "false");
      case "integer" -> assertThat(value.toString()).matches("-?\\d+");
      case "number" -> assertThat(value.getAsJsonPrimitive().isNumber()).isTrue();
      default -> {
        assertThat(value.getAsJsonPrimitive().isString()).isTrue();
        if (schema.has("enum")) {
          assertThat(schema.getAsJsonArray("enum")).contains(value);
        } else if (schema.has("pattern")) {
          assertThat(value.getAsString()).matches(schema.get("pattern").getAsString());
        } else if (format.equals("date-time")) {
          assertThat(Instant.parse(value.getAsString())).isAfter(Instant.EPOCH);
        }
      }
    }
  }

  private JsonObject resolved(JsonObject schema) {
    return schema.has("$ref")
        ? at(description, schema.get("$ref").getAsString().substring(2).split("/"))
        : schema;
  }

  private static JsonObject at(JsonObject root, String... names) {
    JsonObject object = root;
    for (String name : names) {
      object = object.getAsJsonObject(name);
    }
    return object;
  }
}
