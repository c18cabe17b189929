package io.routestream.bench.harness;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags that choose between a server of the benchmark's own and one that is already running.
 */
public final class ServerChoice {
  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      description = "Use this server, in plain text, and start none.")
  @Nullable String address;

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      description = "The heap of the server that is started.")
  String heap = "2g";

  /** A client, and the process that it talks to if that was started for it. */
  public record ReachedServer(BenchClient client, @Nullable ServerProcess process)
      implements AutoCloseable {
    @Override
    public void close() {
      client.close();
      if (process != null) {
        process.close();
      }
    }
  }

  /** The flags reach only a server that is started here. */
  public ReachedServer connect(CpuAffinity cores, String... flags)
      throws IOException, InterruptedException {
    if (address != null) {
      return new ReachedServer(new BenchClient(address), null);
    }
    ServerProcess process = ServerProcess.start(heap, cores, flags);
    return new ReachedServer(process.connect(), process);
  }

  /** Starts the server of another build, with the same heap. */
  public ReachedServer connectToBuild(Path launcher, CpuAffinity cores)
      throws IOException, InterruptedException {
    ServerProcess process =
        ServerProcess.startBuild(launcher.toAbsolutePath().toString(), heap, cores);
    return new ReachedServer(process.connect(), process);
  }
}
