package io.routestream.service;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads settings that have a unit. */
final class Quantities {
  private static final Pattern QUANTITY = Pattern.compile("(\\d{1,18}(?:\\.\\d{1,9})?) ?([a-z]*)");
  private static final Map<String, Long> MILLIS =
      Map.of("ms", 1L, "", 1000L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);
  private static final Map<String, Long> BYTES =
      Map.of("", 1L, "kib", 1L << 10, "mib", 1L << 20, "gib", 1L << 30);
  private static final Duration LONGEST = Duration.ofDays(3650);

  private Quantities() {}

  static Duration duration(String text) {
    return Duration.ofMillis(
        read(text, MILLIS, LONGEST.toMillis(), "a time such as 500ms, 30s, 5m or 1h"));
  }

  /** A number of bytes. */
  static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return read(text, BYTES, Long.MAX_VALUE, "a size such as 512KiB, 64MiB or 1GiB");
    }
  }

  private static long read(String text, Map<String, Long> units, long most, String expected) {
    Matcher parts = QUANTITY.matcher(text.strip().toLowerCase(Locale.ROOT));
    Long unit = parts.matches() ? units.get(parts.group(2)) : null;
    if (unit == null) {
      throw new TypeConversionException("'" + text + "' is not " + expected);
    }
    BigDecimal amount = new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(unit));
    if (amount.compareTo(BigDecimal.valueOf(most)) > 0) {
      throw new TypeConversionException("'" + text + "' is too large");
    }
    return amount.longValue();
  }
}
