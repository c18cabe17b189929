package io.routestream.formats.json;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Source;
import io.routestream.v1.Matrix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A value in a JSON file that knows its place there, so that every fault can name it. A member that
 * is absent or null is a value too, and reads as an empty list or object.
 */
public final class Json {
  /** A number as it was written, since ids and seeds may have more digits than a double. */
  record Numeral(String digits) {}

  private final Source source;
  private final @Nullable Json parent;
  private final Object key;
  private final @Nullable Object value;

  private Json(Source source, @Nullable Json parent, Object key, @Nullable Object value) {
    this.source = source;
    this.parent = parent;
    this.key = key;
    this.value = value;
  }

  /** Whether a file's first lines open an object or a list. */
  public static boolean recognises(List<String> head) {
    return !head.isEmpty() && head.get(0).matches("(?s)\\{.*|\\[\\s*+([\\[{\\]\\d].*)?");
  }

  /** Parses a whole file. */
  public static Json parse(Source source) {
    return new Json(source, null, "", JsonTree.parse(source));
  }

  /** Whether there is a value other than null. */
  public boolean isPresent() {
    return value != null;
  }

  /** Whether this says nothing: null, zero, or a list or an object with nothing in it. */
  public boolean isEmpty() {
    return value == null
        || value.equals(new Numeral("0"))
        || (value instanceof Map<?, ?> members && members.isEmpty())
        || (value instanceof Matrix.Row row && row.getValuesCount() == 0);
  }

  /** Whether this is an object. */
  public boolean isObject() {
    return value instanceof Map;
  }

  /** Whether this is an object with a member of that name, other than null. */
  public boolean has(String name) {
    return value instanceof Map<?, ?> members && members.get(name) != null;
  }

  /** An object's member. */
  public Json get(String name) {
    return new Json(source, this, name, members().get(name));
  }

  /** The names of an object's members, in the file's order. */
  public List<String> names() {
    return members().keySet().stream().map(Object::toString).toList();
  }

  private Map<?, ?> members() {
    if (value instanceof Map<?, ?> members) {
      return members;
    }
    if (value != null) {
      throw expected("an object");
    }
    return Map.of();
  }

  /** A list's items. */
  public List<Json> items() {
    List<Json> items = new ArrayList<>();
    if (value instanceof List<?> list) {
      for (Object item : list) {
        items.add(new Json(source, this, items.size(), item));
      }
    } else if (value instanceof Matrix.Row row) {
      for (double number : row.getValuesList()) {
        Numeral item = Double.isFinite(number) ? new Numeral(Decimals.exact(number)) : null;
        items.add(new Json(source, this, items.size(), item));
      }
    } else if (value != null) {
      throw expected("a list in square brackets");
    }
    return items;
  }

  /** A string, or a number as it was written. */
  public String text() {
    if (value instanceof Numeral numeral) {
      return numeral.digits();
    }
    if (value instanceof String text) {
      return text;
    }
    throw expected("text");
  }

  /** A finite number, which may be in quotation marks. */
  public double number() {
    double number = isScalar() ? Decimals.parse(text()) : Double.NaN;
    if (Double.isNaN(number)) {
      throw expected("a number");
    }
    return number;
  }

  /** Any number, or one of protobuf's names for those that JSON lacks. */
  double anyNumber() {
    return value instanceof String name && Set.of("NaN", "Infinity", "-Infinity").contains(name)
        ? Double.parseDouble(name)
        : number();
  }

  /** A list of finite numbers. */
  public List<Double> numbers() {
    return items().stream().map(Json::number).toList();
  }

  /** A whole number of 32 bits. */
  public int integer() {
    if (!Decimals.isWhole(number(), Integer.MIN_VALUE, Integer.MAX_VALUE)) {
      throw expected("a whole number up to " + Integer.MAX_VALUE);
    }
    return (int) number();
  }

  /** True or false. */
  boolean truth() {
    if (value instanceof Boolean truth) {
      return truth;
    }
    throw expected("true or false");
  }

  /** Whether a switch is on. Programs write that as true, "true" or 1. */
  public boolean isOn() {
    String written = isScalar() ? text() : String.valueOf(value);
    if (!written.matches("(?i)true|false|1|0|")) {
      throw expected("true or false");
    }
    return written.matches("(?i)true|1");
  }

  /** A list of numbers in which null stands for an impassable arc. */
  Matrix.Row row() {
    if (value instanceof Matrix.Row row) {
      return row;
    }
    Matrix.Row.Builder row = Matrix.Row.newBuilder();
    for (Json item : items()) {
      row.addValues(item.isPresent() ? item.anyNumber() : Double.POSITIVE_INFINITY);
    }
    return row.build();
  }

  /** A square list of lists of numbers, in which null stands for an impassable arc. */
  public Matrix matrix() {
    List<Json> rows = items();
    Matrix.Builder matrix = Matrix.newBuilder();
    for (Json item : rows) {
      Matrix.Row row = item.row();
      if (row.getValuesCount() != rows.size()) {
        throw item.fault(
            "the matrix has %d rows, so each needs as many entries, but this has %d"
                .formatted(rows.size(), row.getValuesCount()));
      }
      matrix.addRows(row);
    }
    return matrix.build();
  }

  /** A fault at this value. */
  public BadInput fault(String cause) {
    return source.fault(parent == null ? cause : path() + ": " + cause);
  }

  /** The file and the path in it, with which a fault at this value begins. */
  public String place() {
    return source.name() + ": " + path();
  }

  /** The fault that this value is not what it should be. */
  public BadInput expected(String kind) {
    String found = value == null ? "nothing" : isObject() ? "an object" : "a list";
    if (isScalar()) {
      found = Printable.quote(text());
    } else if (value instanceof Boolean) {
      found = value.toString();
    }
    return fault("expected " + kind + ", but found " + found);
  }

  private boolean isScalar() {
    return value instanceof String || value instanceof Numeral;
  }

  private String path() {
    String above = parent == null ? "" : parent.path();
    return key instanceof Integer
        ? above + "[" + key + "]"
        : above + (above.isEmpty() ? "" : ".") + key;
  }
}
