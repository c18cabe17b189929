package io.routestream.bench.load;

import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import io.grpc.stub.ClientCalls;
import io.routestream.bench.harness.BenchClient;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.concurrent.TimeUnit;

/**
 * Streaming calls on bytes: to send what no stub would, and to keep parsing off the cores being
 * measured.
 */
final class RawCalls {
  private static final long PATIENCE_SECONDS = 180;

  private RawCalls() {}

  static Iterator<byte[]> stream(
      BenchClient client, MethodDescriptor<?, ?> method, byte[] request) {
    return ClientCalls.blockingServerStreamingCall(
        client.channel(),
        method.toBuilder(new Bytes(), new Bytes()).build(),
        CallOptions.DEFAULT.withDeadlineAfter(PATIENCE_SECONDS, TimeUnit.SECONDS),
        request);
  }

  /** Reads on to the stream's end. */
  static byte[] last(Iterator<byte[]> stream) {
    byte[] last = new byte[0];
    while (stream.hasNext()) {
      last = stream.next();
    }
    return last;
  }

  private static final class Bytes implements MethodDescriptor.Marshaller<byte[]> {
    @Override
    public InputStream stream(byte[] message) {
      return new ByteArrayInputStream(message);
    }

    @Override
    public byte[] parse(InputStream message) {
      try {
        return message.readAllBytes();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
