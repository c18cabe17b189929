package io.routestream.formats.json;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Decimals;
import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Source;
import io.routestream.v1.Matrix;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Parses JSON into maps, lists, strings, booleans and numerals. A list of numbers becomes a matrix
 * row at once, with infinity for null, so that a large matrix is never held as objects or copied.
 */
final class JsonTree {
  /** Far deeper than any format read here, and far from overflowing the stack. */
  private static final int DEEPEST = 64;

  private final Source source;
  private final JsonReader in;

  private JsonTree(Source source) {
    this.source = source;
    in = new JsonReader(new StringReader(source.text()));
    in.setStrictness(Strictness.STRICT);
    in.setNestingLimit(DEEPEST);
  }

  static @Nullable Object parse(Source source) {
    JsonTree tree = new JsonTree(source);
    try {
      Object root = tree.value();
      if (tree.in.peek() != JsonToken.END_DOCUMENT) {
        throw tree.fault("there is more after the end of the JSON");
      }
      return root;
    } catch (EOFException e) {
      throw tree.fault("the JSON ends too early");
    } catch (IOException | NumberFormatException e) {
      boolean deep = String.valueOf(e.getMessage()).startsWith("Nesting limit");
      throw tree.fault(
          deep
              ? "the JSON is nested too deeply"
              : "this is not valid JSON (which has no comments, NaN or trailing commas)");
    }
  }

  private @Nullable Object value() throws IOException {
    return switch (in.peek()) {
      case BEGIN_OBJECT -> object();
      case BEGIN_ARRAY -> list();
      case NUMBER -> new Json.Numeral(in.nextString());
      case BOOLEAN -> in.nextBoolean();
      case NULL -> {
        in.nextNull();
        yield null;
      }
      default -> in.nextString();
    };
  }

  private Object object() throws IOException {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    in.beginObject();
    while (in.hasNext()) {
      String name = in.nextName();
      if (members.containsKey(name)) {
        throw fault(Printable.quote(name) + " is given twice");
      }
      members.put(name, value());
    }
    in.endObject();
    return members;
  }

  private Object list() throws IOException {
    Matrix.Row.Builder numbers = Matrix.Row.newBuilder();
    in.beginArray();
    for (JsonToken next = in.peek(); next != JsonToken.END_ARRAY; next = in.peek()) {
      if (next == JsonToken.NUMBER) {
        double number = Decimals.parse(in.nextString());
        if (Double.isNaN(number)) {
          throw fault("the number is too large");
        }
        numbers.addValues(number);
      } else if (next == JsonToken.NULL) {
        in.nextNull();
        numbers.addValues(Double.POSITIVE_INFINITY);
      } else {
        return restOfMixedList(numbers.getValuesList());
      }
    }
    in.endArray();
    return numbers.build();
  }

  private Object restOfMixedList(List<Double> numbers) throws IOException {
    List<@Nullable Object> items = new ArrayList<>();
    for (double number : numbers) {
      items.add(Double.isFinite(number) ? new Json.Numeral(Decimals.exact(number)) : null);
    }
    while (in.hasNext()) {
      items.add(value());
    }
    in.endArray();
    return items;
  }

  /** Gson tells its position only in words. */
  private BadInput fault(String cause) {
    Matcher place = Pattern.compile("line (\\d+) column (\\d+)").matcher(in.toString());
    return place.find()
        ? source.fault(Integer.parseInt(place.group(1)), cause + ", near column " + place.group(2))
        : source.fault(cause);
  }
}
