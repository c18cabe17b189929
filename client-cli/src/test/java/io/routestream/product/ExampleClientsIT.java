package io.routestream.product;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.stub.MetadataUtils;
import io.routestream.v1.EndReason;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.Solve;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

/** The clients of examples/clients, with fresh stubs, against a server that wants a token. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ExampleClientsIT {
  private static final Path CLIENTS = Product.CHECKOUT.resolve("examples/clients");
  private static final Path PROBLEM = Product.CHECKOUT.resolve("examples/bakery.json");
  private static final String TOKEN = "a-token-for-the-examples";

  /** Debian's packages are for Debian's Python, which need not be the first on the PATH. */
  private static final List<String> PYTHONS = List.of("python3", "/usr/bin/python3");

  @AutoClose private PackagedServer server;

  @AutoClose("shutdownNow")
  private ManagedChannel channel;

  private double goodEnough;

  @BeforeAll
  void start(@TempDir Path folder) throws IOException {
    server = PackagedServer.start("--tokens", Files.writeString(folder.resolve("t"), "a " + TOKEN));
    Metadata headers = new Metadata();
    headers.put(
        Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + TOKEN);
    channel =
        Grpc.newChannelBuilder(server.address(), InsecureChannelCredentials.create())
            .intercept(MetadataUtils.newAttachHeadersInterceptor(headers))
            .build();
    // Below what the first two stages reach, so that a client has to wait for a later plan.
    String balanced =
        Product.start("solve", PROBLEM, "--algorithm=balanced", "--format=json").exits(0).out();
    goodEnough = Math.floor(JsonMapper.shared().readTree(balanced).get("cost").asDouble() - 1);
  }

  @Test
  void python() {
    check(pythonWith("solve.py"));
  }

  @Test
  void pythonStartsAndWatchesAProblemBuiltInCode() {
    List<Object> command = new ArrayList<>(List.of(pythonWith("start_and_watch.py")));
    command.add(server.address());

    String out = Program.start(Map.of("ROUTESTREAM_TOKEN", TOKEN), command).exits(0).out();

    assertThat(words(out, "solve")).containsExactly(solves().get(0).getId());
    assertThat(words(out, "route")).containsExactlyInAnyOrder("bistro", "cafe", "hotel", "school");
  }

  private static Object[] pythonWith(String script) {
    Stream.of("protoc", "grpc_python_plugin").forEach(Program::assumeInstalled);
    List<String> able =
        PYTHONS.stream()
            .filter(
                it ->
                    Program.start("env", it, "-c", "import grpc, google.protobuf").awaitExit() == 0)
            .toList();
    assumeTrue(!able.isEmpty(), "needs Python with grpcio and protobuf");
    Program.start(CLIENTS.resolve("python/generate")).exits(0);

    return new Object[] {
      "env",
      "PYTHONPATH=" + CLIENTS.resolve("python/gen"),
      able.get(0),
      CLIENTS.resolve("python").resolve(script)
    };
  }

  @Test
  void node() {
    Path project = CLIENTS.resolve("node");
    assumeTrue(Files.isDirectory(project.resolve("node_modules")), "needs npm ci in " + project);
    Program.start("npm", "--prefix", project, "run", "generate").exits(0);

    check("node", project.resolve("solve.js"));
  }

  @Test
  void java() {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");

    check(java, "-cp", Product.HOME.resolve("lib") + "/*", CLIENTS.resolve("java/Solve.java"));
  }

  private void check(Object... client) {
    List<Object> command = new ArrayList<>(List.of(client));
    command.addAll(List.of(server.address(), PROBLEM, goodEnough));
    int earlier = solves().size();

    String out = Program.start(Map.of("ROUTESTREAM_TOKEN", TOKEN), command).exits(0).out();

    List<Double> costs = words(out, "cost").map(Double::valueOf).toList();
    assertThat(costs).last().matches(cost -> cost <= goodEnough, "is good enough");
    assertThat(costs.subList(0, costs.size() - 1)).allMatch(cost -> cost >= goodEnough);
    assertThat(words(out, "route"))
        .containsExactlyInAnyOrderElementsOf(
            JsonMapper.shared().readTree(PROBLEM).findValuesAsString("id"));
    await().atMost(Program.PATIENCE).until(() -> solves().get(0).hasEndTime());
    assertThat(solves())
        .hasSize(earlier + 1)
        .first()
        .extracting(Solve::getEndReason)
        .isEqualTo(EndReason.END_REASON_CANCELLED);

    Program refused = Program.start(Map.of(), command).exits(1);
    assertThat(refused.err())
        .contains("needs a token")
        .doesNotContain("Traceback", "\tat ", "  at ");
  }

  /** Newest first. */
  private List<Solve> solves() {
    return RoutingServiceGrpc.newBlockingStub(channel)
        .listSolves(ListSolvesRequest.getDefaultInstance())
        .getSolvesList();
  }

  /** The rest of each line that begins with the word. */
  private static Stream<String> words(String out, String first) {
    return out.lines()
        .filter(line -> line.startsWith(first + " "))
        .flatMap(line -> Stream.of(line.split(" ")).skip(1));
  }
}
