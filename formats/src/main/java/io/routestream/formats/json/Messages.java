package io.routestream.formats.json;

import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.util.Durations;
import io.routestream.v1.Matrix;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Fills the API's messages from protobuf's JSON mapping. Protobuf's own parser would not do: its
 * faults name no place, it refuses null in a matrix, and it makes an object of every entry.
 */
final class Messages {
  private Messages() {}

  static void merge(Json json, Message.Builder message) {
    Set<FieldDescriptor> seen = new HashSet<>();
    for (String name : json.names()) {
      Json member = json.get(name);
      FieldDescriptor field = field(message, name, member);
      if (!seen.add(field)) {
        throw member.fault("this field is given twice");
      }
      if (field.isRepeated()) {
        for (Json item : member.items()) {
          message.addRepeatedField(field, value(item, field, message));
        }
      } else if (member.isPresent()) {
        message.setField(field, value(member, field, message));
      }
    }
  }

  private static FieldDescriptor field(Message.Builder message, String name, Json member) {
    List<FieldDescriptor> fields = message.getDescriptorForType().getFields();
    for (FieldDescriptor field : fields) {
      if (field.getName().equals(name) || field.getJsonName().equals(name)) {
        return field;
      }
    }
    throw member.fault(
        "unknown field; %s has %s"
            .formatted(
                message.getDescriptorForType().getName(),
                String.join(", ", fields.stream().map(FieldDescriptor::getJsonName).toList())));
  }

  private static Object value(Json json, FieldDescriptor field, Message.Builder parent) {
    return switch (field.getJavaType()) {
      case DOUBLE -> json.anyNumber();
      case INT -> json.integer();
      case LONG -> longInteger(json);
      case BOOLEAN -> json.truth();
      case STRING -> json.text();
      case ENUM -> constant(json, field);
      case MESSAGE -> message(json, parent.newBuilderForField(field));
      case FLOAT, BYTE_STRING -> throw new IllegalStateException("the API has no such field");
    };
  }

  private static Message message(Json json, Message.Builder builder) {
    if (builder instanceof com.google.protobuf.Duration.Builder) {
      try {
        return Durations.parse(json.text());
      } catch (ParseException | IllegalArgumentException e) {
        throw json.expected("seconds, such as \"1.5s\"");
      }
    }
    if (builder instanceof Matrix.Builder && !json.isObject()) {
      return json.matrix();
    }
    if (builder instanceof Matrix.Row.Builder && json.names().equals(List.of("values"))) {
      return json.get("values").row();
    }
    if (!json.isPresent()) {
      throw json.expected("an object");
    }
    merge(json, builder);
    return builder.build();
  }

  private static long longInteger(Json json) {
    try {
      return Long.parseLong(json.text());
    } catch (NumberFormatException e) {
      return json.integer();
    }
  }

  private static EnumValueDescriptor constant(Json json, FieldDescriptor field) {
    List<String> names = new ArrayList<>();
    for (EnumValueDescriptor constant : field.getEnumType().getValues()) {
      if (json.text().equals(constant.getName())
          || json.text().equals(Integer.toString(constant.getNumber()))) {
        return constant;
      }
      names.add(constant.getName());
    }
    throw json.expected("one of " + String.join(", ", names));
  }
}
