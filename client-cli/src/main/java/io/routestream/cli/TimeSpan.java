package io.routestream.cli;

import com.google.protobuf.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads 500ms, 1.5s, 2m, 1h or 1m30s. A number alone is seconds. */
final class TimeSpan implements ITypeConverter<Duration> {
  private static final String NUMBER = "(\\d+\\.?\\d*|\\.\\d+)";
  private static final Pattern PARTS =
      Pattern.compile("(?:#h)?(?:#m)?(?:#s)?(?:#ms)?".replace("#", NUMBER));
  private static final double[] NANOS_IN_PART = {3600e9, 60e9, 1e9, 1e6};
  private static final long NANOS_IN_SECOND = 1_000_000_000;

  @Override
  public Duration convert(String text) {
    Matcher parts = PARTS.matcher(text.matches(NUMBER) ? text + "s" : text);
    double sum = 0;
    if (parts.matches()) {
      for (int i = 0; i < NANOS_IN_PART.length; i++) {
        String part = parts.group(i + 1);
        sum += part == null ? 0 : Double.parseDouble(part) * NANOS_IN_PART[i];
      }
    }
    long nanos = Math.round(sum);
    if (nanos == 0) {
      throw new TypeConversionException("expected a time above zero, such as 500ms, 10s or 2m");
    }
    return ofNanos(nanos);
  }

  static Duration ofNanos(long nanos) {
    return Duration.newBuilder()
        .setSeconds(nanos / NANOS_IN_SECOND)
        .setNanos((int) (nanos % NANOS_IN_SECOND))
        .build();
  }
}
