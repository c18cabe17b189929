package io.routestream.service.request;

import com.google.protobuf.Message;
import com.google.rpc.BadRequest.FieldViolation;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A place in a request, at which faults are noted. Reading goes on after a fault, with a stand-in
 * value, so that one refusal can list them all. Paths are spelled out for faults only.
 */
final class Field {
  private static final int NO_INDEX = -1;

  private final Faults faults;
  private final @Nullable Field parent;
  private final String name;
  private final int index;
  private final @Nullable Owner owner;

  /** The request itself. */
  Field(Faults faults) {
    this(faults, null, "", NO_INDEX, null);
  }

  private Field(
      Faults faults, @Nullable Field parent, String name, int index, @Nullable Owner owner) {
    this.faults = faults;
    this.parent = parent;
    this.name = name;
    this.index = index;
    this.owner = owner;
  }

  Field get(String child) {
    return new Field(faults, this, child, NO_INDEX, owner);
  }

  /** An element of this repeated field. */
  Field at(int position) {
    return new Field(faults, parent, name, position, owner);
  }

  /** The same field, where each fault in or below it names the stop or whatever else has the id. */
  Field ownedBy(String noun, String id) {
    return new Field(faults, parent, name, index, new Owner(noun, id));
  }

  /** Whether the request has had any fault so far. */
  boolean anyFault() {
    return faults.count() > 0;
  }

  void fault(String description) {
    fault(() -> description);
  }

  void fault(Supplier<String> description) {
    faults.add(
        name,
        () ->
            FieldViolation.newBuilder()
                .setField(path())
                .setDescription(description.get() + (owner == null ? "" : owner.mention()))
                .build());
  }

  /** The value if it is in range, with negative zero made plain zero. */
  double number(double value, Range range) {
    if (range.holds(value)) {
      return value + 0.0;
    }
    fault(() -> range.complaint(value));
    return range.standIn();
  }

  /** As many of the elements as are allowed. */
  <T> List<T> atMost(int most, List<T> elements) {
    if (elements.size() <= most) {
      return elements;
    }
    fault("may have at most " + most + " entries, but has " + elements.size());
    return elements.subList(0, most);
  }

  /** A field of a newer API may be a constraint, which must not be ignored. */
  void refuseUnknownFields(Message message) {
    if (!message.getUnknownFields().isEmpty()) {
      for (int number : message.getUnknownFields().asMap().keySet()) {
        fault(() -> "has field number " + number + ", which this server is too old to honour");
      }
    }
  }

  void refuseUnknownValue(int number) {
    fault("is " + number + ", a value that this server does not know");
  }

  private String path() {
    String above = parent == null ? "" : parent.path();
    return (above.isEmpty() ? "" : above + ".") + name + (index < 0 ? "" : "[" + index + "]");
  }

  private record Owner(String noun, String id) {
    String mention() {
      return " (" + noun + " " + Text.quote(id) + ")";
    }
  }
}
