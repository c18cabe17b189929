package io.routestream.service.rpc;

import io.grpc.netty.shaded.io.netty.buffer.PooledByteBufAllocator;
import io.grpc.netty.shaded.io.netty.util.internal.PlatformDependent;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.Refusals;

/** The memory outside the heap, where the transport keeps its buffers. */
public final class DirectMemory {
  static final PooledByteBufAllocator ALLOCATOR = PooledByteBufAllocator.DEFAULT;

  /** From this share of the limit on, the caller who holds most keeps only its largest upload. */
  private static final double CROWDED = 0.5;

  /** The rest is for the allocator's gaps, and for what arrives while calls are being refused. */
  private static final double FULL = 0.7;

  private DirectMemory() {}

  public static long limit() {
    return PlatformDependent.maxDirectMemory();
  }

  /**
   * Refuses by what the buffers really take, which can be several times the bytes that are leased:
   * the calls of one connection share buffers, and the last to end keeps them all. Refused calls
   * free theirs only a little later, so a single threshold would refuse every upload at once.
   */
  static void requireRoom(MemoryBudget.Lease upload) {
    double taken = (double) ALLOCATOR.pinnedDirectMemory() / limit();
    if (taken > FULL || (taken > CROWDED && upload.giveWay())) {
      throw Refusals.memoryTaken();
    }
  }
}
