package io.routestream.service.telemetry;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;

/** How an event is written. Either way it is one line, whatever its values hold. */
public enum LogFormat {
  TEXT,
  JSON;

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
          .withZone(ZoneOffset.UTC);
  private static final Pattern PLAIN = Pattern.compile("[\\w.:/@\\[\\]-]+");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  String line(ILoggingEvent event) {
    String time = TIME.format(event.getInstant());
    if (this == JSON) {
      JsonObject line = new JsonObject();
      line.addProperty("time", time);
      line.addProperty("level", event.getLevel().toString());
      line.addProperty("message", event.getFormattedMessage());
      fields(event).asMap().forEach(line::add);
      return line.toString();
    }
    StringBuilder line = new StringBuilder();
    line.append(time).append(' ').append(event.getLevel()).append(' ');
    line.append(event.getFormattedMessage());
    fields(event)
        .asMap()
        .forEach(
            (key, value) -> {
              String text = value.getAsString();
              line.append(' ').append(key).append('=');
              line.append(PLAIN.matcher(text).matches() ? text : value.toString());
            });
    return CONTROL.matcher(line).replaceAll(" ");
  }

  private static JsonObject fields(ILoggingEvent event) {
    JsonObject fields = new JsonObject();
    if (event.getKeyValuePairs() != null) {
      event
          .getKeyValuePairs()
          .forEach(
              pair ->
                  fields.add(
                      pair.key,
                      pair.value instanceof Number number
                          ? new JsonPrimitive(number)
                          : new JsonPrimitive(String.valueOf(pair.value))));
    }
    if (event.getThrowableProxy() != null) {
      fields.addProperty("error", ThrowableProxyUtil.asString(event.getThrowableProxy()));
    }
    return fields;
  }
}
