package io.routestream.service.rpc;

import io.grpc.netty.shaded.io.netty.buffer.PooledByteBufAllocator;
import io.grpc.netty.shaded.io.netty.util.internal.PlatformDependent;
import io.routestream.service.engine.Refusals;

/** The memory outside the heap, where the transport keeps its buffers. */
public final class DirectMemory {
  static final PooledByteBufAllocator ALLOCATOR = PooledByteBufAllocator.DEFAULT;

  /** The rest is for the allocator's gaps, and for what arrives while calls are being refused. */
  private static final double FULL = 0.6;

  private DirectMemory() {}

  public static long limit() {
    return PlatformDependent.maxDirectMemory();
  }

  /**
   * Refuses by what the buffers really take, which can be several times the bytes that are leased:
   * the calls of one connection share buffers, and the last to end keeps them all.
   */
  static void requireRoom() {
    if (ALLOCATOR.pinnedDirectMemory() > FULL * limit()) {
      throw Refusals.memoryTaken();
    }
  }
}
