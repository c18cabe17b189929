package io.routestream.cli.format;

import io.routestream.v1.Balance;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that say what makes a plan better, beside its cost: a picocli mixin. */
final class ObjectiveOptions {
  @Option(
      names = "--balance",
      paramLabel = "duration|stops",
      converter = BalanceName.class,
      description = "Trade a little cost for routes that are even in this measure.")
  @Nullable Balance balance;

  @Option(
      names = "--fewest-vehicles",
      negatable = true,
      description =
          "Use as few vehicles as possible, whatever it costs. Default: as the file says.")
  @Nullable Boolean fewestVehicles;

  static final class BalanceName implements ITypeConverter<Balance> {
    @Override
    public Balance convert(String name) {
      return switch (name.toLowerCase(Locale.ROOT)) {
        case "duration" -> Balance.BALANCE_DURATION;
        case "stops" -> Balance.BALANCE_STOPS;
        default -> throw new TypeConversionException("expected duration or stops");
      };
    }
  }
}
