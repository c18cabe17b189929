package io.routestream.service.http;

import com.google.common.io.ByteStreams;
import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.routestream.service.engine.MemoryBudget;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Inflates requests within a limit. */
public final class Gzip {
  private static final int BUFFER = 16 << 10;

  private Gzip() {}

  /** Whether the name of an encoding is gzip's. Throws UNIMPLEMENTED for other compression. */
  public static boolean isNamedBy(@Nullable String encoding) {
    return switch (encoding == null ? "identity" : encoding.toLowerCase(Locale.ROOT)) {
      case "gzip", "x-gzip" -> true;
      case "identity" -> false;
      default ->
          throw Status.UNIMPLEMENTED
              .withDescription("a request may be compressed only with gzip")
              .asRuntimeException();
    };
  }

  /** Measures before it keeps anything, so that what is too large takes no memory from others. */
  static LeasedBuffer inflate(ByteString compressed, long limit, MemoryBudget heap) {
    long room = Math.min(limit, heap.capacity());
    long size = copy(compressed, room + 1, OutputStream.nullOutputStream());
    RequestBody.requireRoom(size, limit, heap);
    LeasedBuffer inflated = new LeasedBuffer(heap);
    copy(compressed, size, inflated);
    return inflated;
  }

  private static long copy(ByteString compressed, long most, OutputStream out) {
    try (InputStream in = new GZIPInputStream(compressed.newInput(), BUFFER)) {
      return ByteStreams.limit(in, most).transferTo(out);
    } catch (IOException damaged) {
      throw Status.INVALID_ARGUMENT
          .withDescription("the request is declared to be gzip, but is not, or is damaged")
          .asRuntimeException();
    }
  }
}
