package io.routestream.product;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The distribution that the build has just made. */
final class Product {
  static final Path CHECKOUT = Path.of("").toAbsolutePath().getParent();
  static final Path HOME = CHECKOUT.resolve("client-cli/target/routestream");
  static final Path COMMAND = HOME.resolve("bin/routestream");
  static final Path WAREHOUSE = HOME.resolve("examples/warehouse.vrp");

  /**
   * A build that runs in a script's background ignores SIGINT, and so would its children. No shell
   * can undo that, but GNU env can.
   */
  private static final List<String> HEEDING_SIGINT =
      Program.start("env", "--default-signal=INT", "true").awaitExit() == 0
          ? List.of("env", "--default-signal=INT")
          : List.of();

  private Product() {}

  static Program start(Object... args) {
    return start(Map.of(), List.of(args));
  }

  static Program start(Map<String, String> environment, List<?> args) {
    List<Object> command = new ArrayList<>(HEEDING_SIGINT);
    command.add(COMMAND);
    command.addAll(args);
    return Program.start(environment, command);
  }

  /** A file of the folder beside the checkout. Skips the test if it is not there. */
  static Path shared(String name) {
    Path file = CHECKOUT.resolveSibling("shared").resolve(name);
    assumeTrue(Files.exists(file), "needs ../shared/" + name);
    return file;
  }
}
