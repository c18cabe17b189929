package io.routestream.product;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;

/**
 * A {@code routestream serve} process on free loopback ports. Closing kills it.
 *
 * @param address its gRPC port, as HOST:PORT
 * @param http the root of its HTTP port
 */
record PackagedServer(Program program, String address, URI http) implements AutoCloseable {

  /** Returns when the server is ready. It does not warm up, and flags may name other ports. */
  static PackagedServer start(Object... flags) {
    List<Object> args = new ArrayList<>(List.of("serve", "--no-warm-up"));
    args.addAll(List.of(flags));
    return whenReady(
        Product.start(Map.of("ROUTESTREAM_PORT", "0", "ROUTESTREAM_HTTP_PORT", "0"), args));
  }

  /** Waits for a server that was started some other way. */
  static PackagedServer whenReady(Program program) {
    try {
      MatchResult ready = program.awaitErr("ready.*grpc\\W+([\\d.:]+).*(https?://[\\d.:]+).*\n");
      return new PackagedServer(program, ready.group(1), URI.create(ready.group(2) + "/"));
    } catch (RuntimeException | AssertionError e) {
      program.close();
      throw e;
    }
  }

  int grpcPort() {
    return Integer.parseInt(address.substring(address.lastIndexOf(':') + 1));
  }

  /** Starts a command of the product against this server. */
  Program client(Object... args) {
    List<Object> all = new ArrayList<>(List.of(args));
    all.add("--server=" + address);
    return Product.start(Map.of(), all);
  }

  @Override
  public void close() {
    program.close();
  }
}
