package io.routestream.cli;

import io.grpc.ChannelCredentials;
import io.grpc.ConnectivityState;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.Metadata;
import io.grpc.stub.MetadataUtils;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Opens a channel over the network. */
final class RemoteServer {
  private static final int SECONDS_TO_CONNECT = 10;

  /** A live stream has heartbeats, so pings go only to a server that has fallen silent. */
  private static final int SECONDS_BEFORE_PING = 30;

  private static final int SECONDS_FOR_PING = 15;

  /** A refusal carries its list of faults in the trailers. */
  private static final int LARGEST_METADATA = 1 << 20;

  private RemoteServer() {}

  static Connection connect(Address address, ChannelCredentials security, Optional<String> token) {
    ManagedChannelBuilder<?> builder =
        builder(address, security)
            .maxInboundMessageSize(Integer.MAX_VALUE)
            .maxInboundMetadataSize(LARGEST_METADATA)
            .keepAliveTime(SECONDS_BEFORE_PING, TimeUnit.SECONDS)
            .keepAliveTimeout(SECONDS_FOR_PING, TimeUnit.SECONDS)
            .disableServiceConfigLookUp();
    if (token.isPresent()) {
      Metadata headers = new Metadata();
      headers.put(
          Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER),
          "Bearer " + token.get());
      builder.intercept(MetadataUtils.newAttachHeadersInterceptor(headers));
    }
    ManagedChannel channel = builder.build();
    CompletableFuture<Boolean> settled = new CompletableFuture<>();
    completeWhenSettled(channel, settled);
    if (!settled.completeOnTimeout(false, SECONDS_TO_CONNECT, TimeUnit.SECONDS).join()) {
      channel.shutdownNow();
      throw new Failure(
          Exit.FAILURE, "cannot reach " + address + ": no answer in " + SECONDS_TO_CONNECT + " s");
    }
    return new Connection(address.toString(), channel, () -> {});
  }

  private static ManagedChannelBuilder<?> builder(Address address, ChannelCredentials security) {
    try {
      return Grpc.newChannelBuilderForAddress(address.host(), address.port(), security);
    } catch (RuntimeException e) {
      throw new Failure(Exit.BAD_INPUT, "cannot use the TLS files: " + Failure.reason(e));
    }
  }

  /** A failed attempt counts as settled: the first call then fails at once, with the cause. */
  private static void completeWhenSettled(ManagedChannel channel, CompletableFuture<Boolean> done) {
    ConnectivityState state = channel.getState(true);
    if (state == ConnectivityState.IDLE || state == ConnectivityState.CONNECTING) {
      channel.notifyWhenStateChanged(state, () -> completeWhenSettled(channel, done));
    } else {
      done.complete(true);
    }
  }
}
