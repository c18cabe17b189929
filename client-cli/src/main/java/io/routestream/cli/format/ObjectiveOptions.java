package io.routestream.cli.format;

import io.routestream.cli.format.model.Instance;
import io.routestream.v1.Balance;
import io.routestream.v1.Problem;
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
  private @Nullable Balance balance;

  @Option(
      names = "--fewest-vehicles",
      negatable = true,
      description =
          "Use as few vehicles as possible, whatever it costs. Default: as the file says.")
  private @Nullable Boolean fewestVehicles;

  /** The instance with whatever the flags say. */
  Instance applyTo(Instance instance) {
    if (balance == null && fewestVehicles == null) {
      return instance;
    }
    Problem.Builder problem = instance.problem().toBuilder();
    if (balance != null) {
      problem.getObjectiveBuilder().setBalance(balance);
    }
    if (fewestVehicles != null) {
      problem.getObjectiveBuilder().setFewestVehicles(fewestVehicles);
    }
    return instance.with(problem.build());
  }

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
