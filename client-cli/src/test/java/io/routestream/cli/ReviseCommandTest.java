package io.routestream.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.BindableService;
import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Revisions of a solve on the product's own service, behind a loopback port. */
class ReviseCommandTest {
  private static final String ORDERS =
      "id,x,y,from,to\ndepot,0,0,08:00,16:00\nmill,10,0,,\ninn,20,0,,\n";

  @TempDir Path folder;
  private BindableService service;
  private Server server;
  private String id;

  @BeforeEach
  void startASolve() throws IOException {
    service = ServiceLoader.load(BindableService.class).findFirst().orElseThrow();
    server =
        NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0))
            .addService(service)
            .build()
            .start();
    StringBuilder orders = new StringBuilder(ORDERS);
    // A solve of a few stops would be complete at once.
    Random random = new Random(1);
    for (int i = 0; i < 30; i++) {
      orders.append("s%d,%d,%d,,\n".formatted(i, random.nextInt(20), random.nextInt(20)));
    }
    Files.writeString(folder.resolve("morning.csv"), orders);
    Files.writeString(folder.resolve("later.csv"), orders + "kiosk,3,4,,\n");
    id =
        run("solve", folder.resolve("morning.csv"), "--speed=60", "--detach", "--time-limit=5m")
            .exits(0)
            .out()
            .strip();
  }

  @AfterEach
  void stopServer() throws Exception {
    server.shutdownNow();
    ((AutoCloseable) service).close();
  }

  private Invocation run(Object... args) {
    String flag = "--server=127.0.0.1:" + server.getPort();
    return Invocation.of(Stream.concat(Stream.of(args), Stream.of(flag)).toArray());
  }

  private Invocation revise(String file, String... flags) {
    Stream<Object> usual = Stream.of("revise", id, folder.resolve(file), "--speed=60");
    return run(Stream.concat(usual, Stream.of(flags)).toArray());
  }

  @Test
  void aWatcherWritesThePlanWithTheProblemOfItsRevision() {
    Invocation watch = run("watch", id, "--progress=jsonl", "--format=csv").awaitErr("cost");
    assertThat(revise("later.csv", "--lock-until=08:01").exits(0).out()).isEqualTo("1\n");
    watch.awaitErr("\"revision\":1");
    run("stop", id).exits(0);
    assertThat(watch.exits(0).out()).containsPattern("stop,kiosk,.*,3,4,").contains(",yes");
  }

  @Test
  void aRepeatChangesNothingAndAStaleNumberIsRefused() {
    assertThat(revise("later.csv").exits(0).out()).isEqualTo("1\n");
    assertThat(revise("later.csv").exits(0).out()).isEqualTo("1\n");
    assertThat(revise("morning.csv", "--revision=1").exits(1).err()).contains("revision");
    assertThat(revise("morning.csv").exits(0).out()).isEqualTo("2\n");
  }

  @Test
  void aSolveThatKnowsTheTimeMustBeToldItAgainAndOneThatHasEndedIsRefused() {
    run("watch", id).awaitErr("cost").pressCtrlC().exits(0);
    revise("morning.csv", "--lock-until=08:01").exits(0);
    assertThat(revise("later.csv").exits(2).err()).contains("give the time now with --lock-until");
    run("stop", id).exits(0);
    assertThat(revise("later.csv", "--lock-until=08:02").exits(2).err())
        .contains("has ended", "--lock");
  }
}
