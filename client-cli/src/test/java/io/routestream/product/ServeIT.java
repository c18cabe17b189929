package io.routestream.product;

import static io.routestream.product.Product.WAREHOUSE;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands against a real server. */
class ServeIT {
  @AutoClose private static final PackagedServer SERVER = PackagedServer.start();

  @TempDir Path folder;

  @Test
  void aDetachedSolveIsListedWatchedAndStopped() {
    String id =
        SERVER.client("solve", WAREHOUSE, "--detach", "--time-limit=1h").exits(0).out().strip();
    try (Program leaving = SERVER.client("watch", id)) {
      leaving.awaitErr("cost");
      assertThat(leaving.signal("INT").exits(0).out()).startsWith("Route 1");
    }
    assertThat(SERVER.client("list").exits(0).out()).startsWith(id + " running ");

    Path plan = folder.resolve("plan.sol");
    try (Program staying = SERVER.client("watch", id, "--output", plan)) {
      staying.awaitErr("cost");
      assertThat(SERVER.client("stop", id).exits(0).out()).startsWith(id + " finished stopped ");
      assertThat(staying.exits(0).err()).contains("Stopped after");
    }
    SERVER.client("check", WAREHOUSE, plan).exits(0);
  }

  @Test
  void aPortInUseGetsOneLine() {
    Program second = Product.start("serve", "--port", SERVER.grpcPort(), "--http-port", 0);

    assertThat(second.failsWith(1)).contains(SERVER.address(), "in use");
  }

  @Test
  void aKilledServerLeavesTheBestPlanAndThenOneLine() {
    try (PackagedServer doomed = PackagedServer.start();
        Program solve = doomed.client("solve", WAREHOUSE, "--time-limit=1h", "--format=sol")) {
      solve.awaitErr("cost");

      doomed.program().signal("KILL").awaitExit();

      assertThat(solve.exits(1).out()).startsWith("Route #1: ").contains("Cost ");
      assertThat(solve.err()).contains("lost the connection to " + doomed.address());
      assertThat(doomed.client("solve", WAREHOUSE).failsWith(1))
          .contains("cannot reach " + doomed.address() + ": Connection refused");
    }
  }
}
