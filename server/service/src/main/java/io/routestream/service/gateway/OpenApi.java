package io.routestream.service.gateway;

import com.google.gson.GsonBuilder;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.routestream.v1.Update;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Describes routes in OpenAPI 3.0, with schemas made from the messages' descriptors. */
final class OpenApi {
  private static final String ABOUT =
      "Plans delivery routes. Bodies are the messages of routestream.v1 in protobuf's JSON mapping."
          + " The proto files give each field's meaning, unit and default. A response leaves out"
          + " the fields that are zero or empty.";

  private final Map<String, Object> schemas = new TreeMap<>();

  private OpenApi() {}

  static String of(List<RpcRoute> routes) {
    return new GsonBuilder()
        .setPrettyPrinting()
        .disableHtmlEscaping()
        .create()
        .toJson(new OpenApi().document(routes));
  }

  private Map<String, Object> document(List<RpcRoute> routes) {
    Map<String, Map<String, Object>> paths = new LinkedHashMap<>();
    for (RpcRoute route : routes) {
      paths
          .computeIfAbsent(route.path(), path -> object())
          .put(route.method().equals("GET") ? "get" : "post", operation(route));
    }
    Map<String, Object> signIns = object("token", object("type", "http", "scheme", "bearer"));
    return object(
        "openapi", "3.0.3",
        "info", object("title", "RouteStream", "version", "1", "description", ABOUT),
        "servers", List.of(object("url", "/")),
        "security", List.of(object("token", List.of()), object()),
        "paths", paths,
        "components", object("securitySchemes", signIns, "schemas", schemas));
  }

  private Map<String, Object> operation(RpcRoute route) {
    boolean ticket = route.answer() == RpcRoute.Answer.TICKET;
    Descriptor request = RpcRoute.requestOf(route.rpc()).getDescriptorForType();
    Map<String, Object> operation =
        object(
            "operationId",
                ticket ? "CreateTicket" : String.valueOf(route.rpc().getBareMethodName()),
            "summary", route.summary(),
            "parameters", parameters(route, request));
    boolean onlyId = route.hasId() && request.getFields().size() == 1;
    if (route.method().equals("POST") && !onlyId && !ticket) {
      operation.put("requestBody", object("required", true, "content", json(schema(request))));
    }
    Map<String, Object> error = json(schema(com.google.rpc.Status.getDescriptor()));
    Map<String, Object> responses = object("200", success(route));
    if (route.answer() == RpcRoute.Answer.EVENTS) {
      responses.put("204", object("description", "The reader has had the last event."));
    }
    responses.put("default", object("description", "The call failed.", "content", error));
    operation.put("responses", responses);
    return operation;
  }

  private List<Object> parameters(RpcRoute route, Descriptor request) {
    List<Object> parameters = new ArrayList<>();
    if (route.hasId()) {
      parameters.add(parameter("solveId", "path", type("string")));
    }
    if (route.method().equals("GET")) {
      addQuery(parameters, "", request);
    }
    if (route.answer() == RpcRoute.Answer.EVENTS) {
      parameters.add(parameter(JsonApi.TICKET, "query", type("string")));
    }
    Map<String, Object> timeout = object("type", "string", "pattern", RpcCall.TIMEOUT.pattern());
    parameters.add(parameter(RpcCall.TIMEOUT_HEADER, "header", timeout));
    return parameters;
  }

  private void addQuery(List<Object> parameters, String prefix, Descriptor message) {
    for (FieldDescriptor field : message.getFields()) {
      String name = prefix + field.getJsonName();
      if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE
          && field.getMessageType().getFullName().startsWith("routestream.")) {
        addQuery(parameters, name + ".", field.getMessageType());
      } else if (!name.equals("solveId")) {
        parameters.add(parameter(name, "query", schema(field)));
      }
    }
  }

  private Map<String, Object> success(RpcRoute route) {
    String events = "Each event's data is an Update, or a Status if the event is named error.";
    Map<String, Object> stream = object(EventStream.TYPE, object("schema", type("string")));
    return switch (route.answer()) {
      case RESPONSE -> {
        Descriptor response = RpcRoute.responseOf(route.rpc()).getDescriptorForType();
        yield object("description", "Done.", "content", json(schema(response)));
      }
      case EVENTS -> object("description", events, "content", stream);
      case LAST_UPDATE_OR_EVENTS -> {
        Map<String, Object> either = json(schema(Update.getDescriptor()));
        either.putAll(stream);
        String description = "The last Update or, if Accept asks for them, events. " + events;
        yield object("description", description, "content", either);
      }
      case TICKET -> {
        Map<String, Object> fields =
            object(JsonApi.TICKET, type("string"), "expireTime", type("string", "date-time"));
        yield object("description", "Done.", "content", json(withFields(fields)));
      }
    };
  }

  private Map<String, Object> schema(Descriptor message) {
    return switch (message.getFullName()) {
      case "google.protobuf.Duration" ->
          object("type", "string", "pattern", "^-?[0-9]+(\\.[0-9]+)?s$", "example", "1.5s");
      case "google.protobuf.Timestamp" -> type("string", "date-time");
      case "google.protobuf.Any" ->
          object("type", "object", "properties", object("@type", type("string")));
      default -> {
        String name = nameOf(message.getFullName());
        Map<String, Object> fields = object();
        if (schemas.putIfAbsent(name, withFields(fields)) == null) {
          message.getFields().forEach(field -> fields.put(field.getJsonName(), schema(field)));
        }
        yield reference(name);
      }
    };
  }

  private Map<String, Object> schema(FieldDescriptor field) {
    Map<String, Object> value =
        switch (field.getJavaType()) {
          case BOOLEAN -> type("boolean");
          case INT -> type("integer", "int32");
          case LONG -> type("string", "int64");
          case FLOAT, DOUBLE -> type("number", "double");
          case STRING -> type("string");
          case BYTE_STRING -> type("string", "byte");
          case MESSAGE -> schema(field.getMessageType());
          case ENUM -> {
            String name = nameOf(field.getEnumType().getFullName());
            List<String> constants =
                field.getEnumType().getValues().stream().map(EnumValueDescriptor::getName).toList();
            schemas.put(name, object("type", "string", "enum", constants));
            yield reference(name);
          }
        };
    return field.isRepeated() ? object("type", "array", "items", value) : value;
  }

  /** Matrix.Row is MatrixRow. */
  private static String nameOf(String fullName) {
    return fullName.replaceFirst("^(routestream\\.v1|google\\.rpc)", "").replace(".", "");
  }

  private static Map<String, Object> reference(String name) {
    return object("$ref", "#/components/schemas/" + name);
  }

  private static Map<String, Object> withFields(Map<String, Object> fields) {
    return object("type", "object", "properties", fields);
  }

  private static Map<String, Object> parameter(String name, String in, Object schema) {
    return object("name", name, "in", in, "required", in.equals("path"), "schema", schema);
  }

  private static Map<String, Object> json(Object schema) {
    return object(MessageJson.TYPE, object("schema", schema));
  }

  private static Map<String, Object> type(String type) {
    return object("type", type);
  }

  private static Map<String, Object> type(String type, String format) {
    return object("type", type, "format", format);
  }

  /** Keeps its members in order. */
  private static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> members = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      members.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return members;
  }
}
