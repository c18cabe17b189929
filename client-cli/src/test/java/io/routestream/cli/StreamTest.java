package io.routestream.cli;

import static io.routestream.cli.Invocation.WAREHOUSE;
import static io.routestream.cli.ScriptedServer.plan;
import static io.routestream.v1.EndReason.END_REASON_COMPLETED;
import static io.routestream.v1.EndReason.END_REASON_STOPPED;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.Durations;
import io.grpc.Status;
import io.routestream.v1.Algorithm;
import io.routestream.v1.EndReason;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveOptions;
import io.routestream.v1.SolveState;
import io.routestream.v1.StopSolveResponse;
import io.routestream.v1.Update;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands make of whatever a server sends. */
class StreamTest {
  @AutoClose private final ScriptedServer server = new ScriptedServer();

  StreamTest() throws IOException {}

  private Invocation solve(String flag) {
    return Invocation.of("solve", WAREHOUSE, server.flag(), flag);
  }

  @ParameterizedTest
  @CsvSource({"jsonl, '\"expectedGain\":0.004,'", "bar, 'est. gain 0.40%'"})
  void progressTellsTheExpectedGain(String style, String expected) {
    Invocation solve = solve("--progress=" + style);
    server.end(plan(1, "1").setExpectedGain(0.004), EndReason.END_REASON_MIN_GAIN);
    assertThat(solve.exits(0).err()).contains(expected).containsPattern("min-gain|minimum gain");
  }

  @Test
  void flagsReachTheServerAndOverrideTheFile(@TempDir Path folder) throws IOException {
    String request =
        """
        {"problem": {"depot": {"x": 0, "y": 0}, "stops": [{"location": {"x": 1, "y": 1}}]},
         "options": {"seed": 5, "threads": 7}, "stream": {"summariesOnly": true}}
        """;
    Invocation solve =
        Invocation.of(
            "solve",
            Files.writeString(folder.resolve("monday.json"), request),
            "--initial=" + Files.writeString(folder.resolve("old.sol"), "Route #1: 1\n"),
            server.flag(),
            "--algorithm=osman",
            "--tenure-sweep",
            "--time-limit=2m",
            "--iterations=9",
            "--stall=5s",
            "--target-cost=0",
            "--min-gain=0.5%",
            "--revision-wait=1h",
            "--threads=2");
    server.end(plan(1, "1"), END_REASON_COMPLETED);
    solve.exits(0);

    assertThat(server.request.join().getOptions())
        .isEqualTo(
            SolveOptions.newBuilder()
                .setAlgorithm(Algorithm.ALGORITHM_OSMAN)
                .setTenureSweep(true)
                .setTimeLimit(Durations.fromMinutes(2))
                .setIterationLimit(9)
                .setStallLimit(Durations.fromSeconds(5))
                .setTargetCost(0)
                .setMinGain(0.005)
                .setRevisionWait(Durations.fromHours(1))
                .setSeed(5)
                .setThreads(2)
                .build());
    assertThat(server.request.join().getStart().getPlan().getRoutesCount()).isEqualTo(1);
    assertThat(server.request.join().getDisplayName()).isEqualTo("monday.json");
    assertThat(server.request.join().getStream().getSummariesOnly()).isFalse();
  }

  @Test
  void jsonlHasALineForEachPlanAndNothingElse() {
    Invocation solve = solve("--progress=jsonl");
    server.send(Update.newBuilder().setSolveId("abc").setQueuePosition(2));
    server.send(plan(9.5, "1").setElapsed(Durations.fromMillis(250)));
    server.send(plan(8, "1"));
    server.end(plan(8, "1"), END_REASON_COMPLETED);

    assertThat(solve.exits(0).err())
        .hasLineCount(3)
        .startsWith("{\"elapsedSeconds\":0.25,\"stage\":\"lin-kernighan\",\"cost\":9.5,")
        .endsWith("\"endReason\":\"completed\"}\n");
  }

  @Test
  void plainLinesShowTheQueueAndThenAPlanASecond() {
    Invocation solve = solve("--progress=bar");
    server.send(Update.newBuilder().setQueuePosition(2));
    server.send(Update.newBuilder().setQueuePosition(2));
    for (int i = 0; i < 4; i++) {
      server.send(plan(9 - i, "1").setElapsed(Durations.fromMillis(400L * i)));
    }
    server.end(plan(6, "1").setElapsed(Durations.fromSeconds(5)), END_REASON_COMPLETED);

    assertThat(solve.exits(0).err())
        .isEqualTo(
            """
            Waiting for the server, at place 2 in its queue
              0.00 s  lin-kernighan  cost 9, 1 route
              1.20 s  lin-kernighan  cost 6, 1 route
            Completed after 5.00 s: cost 6, 1 route (Euclidean, rounding nearest)
            """);
  }

  @Test
  void aTerminalGetsOneLineThatIsErasedAtTheEnd() {
    Invocation solve =
        new Invocation(true, Map.of(), "solve", WAREHOUSE, server.flag(), "--iterations=10");
    server.send(plan(9, "1").setIterations(5));
    server.end(plan(9, "1"), END_REASON_COMPLETED);

    assertThat(solve.exits(0).err())
        .containsPattern("\\[={6} {6}] +[\\d.]+ s  lin-kernighan  cost 9")
        .contains("\r\033[KCompleted")
        .containsOnlyOnce("\n");
  }

  @Test
  void aLostConnectionWritesTheBestPlanAndFails() {
    Invocation solve = solve("--format=sol");
    server.send(plan(9, "4"));
    solve.awaitErr("cost 9");

    server.close();

    assertThat(solve.exits(1).out()).isEqualTo("Route #1: 4\nCost 9\n");
    assertThat(solve.err()).contains("routestream: lost the connection to 127.0.0.1:");
  }

  @Test
  void ctrlCFetchesThePlanThatWasHeldBack() {
    Invocation solve = solve("--format=sol");
    server.send(plan(9, "4"));
    server.stopping.thenAccept(
        response -> {
          response.onNext(StopSolveResponse.getDefaultInstance());
          response.onCompleted();
          server.end(plan(7, "5"), END_REASON_STOPPED);
        });

    assertThat(solve.awaitErr("cost 9").pressCtrlC().exits(0).out()).endsWith("Cost 7\n");
  }

  @Test
  void onlyAHugeSolveInThisProcessStreamsSummaries() {
    assertThat(Follower.privateStreamFor(199_999).getSummariesOnly()).isFalse();
    assertThat(Follower.privateStreamFor(200_000).getSummariesOnly()).isTrue();
    assertThat(Follower.streamFor(200_000).getSummariesOnly()).isFalse();
  }

  @Test
  void aSummaryIsNeverWrittenAsThePlan() {
    Invocation solve = solve("--format=sol");
    Update.Builder summary = plan(9, "4");
    summary.getPlanBuilder().clearRoutes();
    server.send(summary);
    solve.awaitErr("cost 9");

    server.close();

    assertThat(solve.exits(1).out()).isEmpty();
  }

  @Test
  void ctrlCKeepsTheLastPlanWhenAnotherReplicaGetsTheStop() {
    Invocation solve = solve("--format=sol");
    server.send(plan(9, "4"));
    server.stopping.thenAccept(response -> response.onError(Status.NOT_FOUND.asException()));

    assertThat(solve.awaitErr("cost 9").pressCtrlC().exits(0).out()).endsWith("Cost 9\n");
  }

  @Test
  void ctrlCBeforeAnyPlanIsNoSuccess() {
    Invocation solve = solve("--format=sol");
    server.stream();

    assertThat(solve.pressCtrlC().failsWith(1)).contains("before the first plan");
  }

  @Test
  void aPlanMayPassGrpcsUsualLimitOnSize() {
    Invocation solve = solve("--format=json");
    server.end(plan(9, "x".repeat(5 << 20)), END_REASON_COMPLETED);

    assertThat(solve.exits(0).out().length()).isGreaterThan(5 << 20);
  }

  @Test
  void aServersErrorCannotActOnTheTerminal() {
    Invocation solve = solve("--format=sol");
    server.stream().onError(Status.RESOURCE_EXHAUSTED.withDescription("\033[2Jfull").asException());

    assertThat(solve.failsWith(1)).contains("\\u001b[2Jfull");
  }

  @Test
  void listPrintsEveryPageWithOneSolveALine() {
    Solve.Builder solve = Solve.newBuilder().setState(SolveState.SOLVE_STATE_QUEUED);
    server.solves.add(solve.setId("a").build());
    server.solves.add(solve.setId("b").setDisplayName("two\nlines\033[2J").build());

    assertThat(Invocation.of("list", server.flag()).exits(0).out())
        .hasLineCount(2)
        .startsWith("a queued ")
        .contains("\nb queued ")
        .endsWith(" two\\nlines\\u001b[2J\n");
  }
}
