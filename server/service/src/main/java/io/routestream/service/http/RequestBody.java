package io.routestream.service.http;

import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.Refusals;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;

/** Reads a body as it arrives. Memory is leased for the bytes that came, not for those promised. */
final class RequestBody {
  private final Request request;
  private final long limit;
  private final Transfers transfers;
  private final LeasedBuffer buffer;
  private final CompletableFuture<LeasedBuffer> whole = new CompletableFuture<>();
  private volatile boolean timedOut;

  RequestBody(Request request, long limit, Transfers transfers) {
    this.request = request;
    this.limit = limit;
    this.transfers = transfers;
    buffer = new LeasedBuffer(transfers.heap());
  }

  /** Throws RESOURCE_EXHAUSTED for a size that could never be taken. */
  static void requireRoom(long size, long limit, MemoryBudget heap) {
    if (size > limit) {
      throw Refusals.tooLarge(
          "the request is larger than this server's limit of %d bytes; see --max-message-size"
              .formatted(limit));
    }
    heap.requireRoomFor(size);
  }

  /** Whoever takes the buffer closes it. Fails with a refusal, or with EOF if the caller left. */
  CompletableFuture<LeasedBuffer> read() {
    requireRoom(request.getLength(), limit, transfers.heap());
    Future<?> timeout = transfers.onTimeout(this::timeOut);
    readAvailable();
    return whole.whenComplete(
        (body, failure) -> {
          timeout.cancel(false);
          if (failure != null) {
            buffer.close();
          }
        });
  }

  void release() {
    buffer.close();
  }

  /** If so, a read is still pending, and the connection is of no further use. */
  boolean timedOut() {
    return timedOut;
  }

  private void readAvailable() {
    try {
      while (!whole.isDone()) {
        Content.Chunk chunk = request.read();
        if (chunk == null) {
          request.demand(this::readAvailable);
          return;
        }
        take(chunk);
      }
    } catch (IOException | RuntimeException failure) {
      whole.completeExceptionally(failure);
    }
  }

  private void take(Content.Chunk chunk) throws IOException {
    if (Content.Chunk.isFailure(chunk)) {
      throw new EofException(chunk.getFailure());
    }
    try {
      requireRoom(buffer.size() + chunk.remaining(), limit, transfers.heap());
      BufferUtil.writeTo(chunk.getByteBuffer(), buffer);
    } finally {
      chunk.release();
    }
    if (chunk.isLast()) {
      whole.complete(buffer);
    }
  }

  private void timeOut() {
    timedOut = true;
    whole.completeExceptionally(Refusals.slowRequest());
  }
}
