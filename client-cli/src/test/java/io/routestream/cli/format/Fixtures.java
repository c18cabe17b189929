package io.routestream.cli.format;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.grpc.BindableService;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.formats.input.BadInput;
import io.routestream.formats.vroom.PlanMode;
import io.routestream.formats.vroom.PlanReport;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.EvaluateResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveResponse;
import io.routestream.v1.Visit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** Files on disk, and the product's own server to judge them. */
abstract class Fixtures {
  static final Path EXAMPLES = Path.of("..", "examples");

  private static BindableService service;
  private static Server server;
  private static ManagedChannel channel;

  @TempDir Path folder;

  @BeforeAll
  static void startServer() throws IOException {
    String name = InProcessServerBuilder.generateName();
    service = ServiceLoader.load(BindableService.class).findFirst().orElseThrow();
    server = InProcessServerBuilder.forName(name).addService(service).build().start();
    channel = InProcessChannelBuilder.forName(name).build();
  }

  @AfterAll
  static void stopServer() throws Exception {
    channel.shutdownNow();
    server.shutdownNow();
    ((AutoCloseable) service).close();
  }

  /** A file in the folder of public instances beside the checkout. Skips the test without it. */
  static Path shared(String name) {
    Path path = Path.of("..", "..", "shared", name);
    assumeTrue(Files.exists(path), "needs ../shared/" + name);
    return path;
  }

  Path save(String name, byte[] content) {
    try {
      return Files.write(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path save(String name, String content) {
    return save(name, content.getBytes(StandardCharsets.UTF_8));
  }

  static ProblemFile read(Path path, String... flags) {
    return ReadOptions.of(flags).read(path);
  }

  /** The problem with the start that flags such as {@code --lock} give it. */
  static ProblemFile replanned(ProblemFile file, String... flags) {
    return CommandLine.populateCommand(new ReplanOptions(), flags).applyTo(file);
  }

  /** The visits that the server keeps as they were, route by route. */
  static List<Route> past(ProblemFile file) {
    return solve(file).getRoutesList().stream()
        .filter(route -> route.getPastVisitCount() > 0)
        .map(
            route ->
                route.toBuilder()
                    .clearVisits()
                    .addAllVisits(route.getVisitsList().subList(0, route.getPastVisitCount()))
                    .build())
        .toList();
  }

  static Plan readPlan(ProblemFile file, Path path) {
    return file.readPlan(Disk.read(path));
  }

  /** The file has no extension, so its format has to be told from its content. */
  ProblemFile read(String content, String... flags) {
    return read(save("input", content), flags);
  }

  Problem problem(String content, String... flags) {
    return read(content, flags).request().getProblem();
  }

  void assertRefused(String content, String message, String... flags) {
    assertThatThrownBy(() -> read(content, flags))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  static EvaluateResponse evaluate(ProblemFile file, Plan plan) {
    return RoutingServiceGrpc.newBlockingStub(channel)
        .evaluate(
            EvaluateRequest.newBuilder()
                .setProblem(file.request().getProblem())
                .setPlan(plan)
                .build());
  }

  /** The server's verdict on a plan that is given as a file's text. */
  EvaluateResponse evaluate(ProblemFile file, String plan) {
    return evaluate(file, readPlan(file, save("plan", plan)));
  }

  static Plan solve(ProblemFile file) {
    SolveRequest.Builder request = file.request().toBuilder();
    request.getOptionsBuilder().setIterationLimit(2000);
    List<SolveResponse> responses = new ArrayList<>();
    RoutingServiceGrpc.newBlockingStub(channel)
        .solve(request.build())
        .forEachRemaining(responses::add);
    return responses.get(responses.size() - 1).getUpdate().getPlan();
  }

  static PlanReport planMode(ProblemFile file) {
    PlanMode mode = file.planMode();
    return mode.report(RoutingServiceGrpc.newBlockingStub(channel).evaluate(mode.measurement()));
  }

  static String write(ProblemFile file, Plan plan, PlanFormat format) {
    return write(file, new PlanReport(plan, Duration.ZERO), format);
  }

  static String write(ProblemFile file, PlanReport plan, PlanFormat format) {
    return new String(bytes(file, plan, format), StandardCharsets.UTF_8);
  }

  static byte[] bytes(ProblemFile file, Plan plan, PlanFormat format) {
    return bytes(file, new PlanReport(plan, Duration.ZERO), format);
  }

  private static byte[] bytes(ProblemFile file, PlanReport plan, PlanFormat format) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      file.write(plan, format, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toByteArray();
  }

  static List<List<String>> stopIds(List<Route> routes) {
    return routes.stream()
        .map(route -> route.getVisitsList().stream().map(Visit::getStopId).toList())
        .toList();
  }
}
