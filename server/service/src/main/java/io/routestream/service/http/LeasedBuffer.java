package io.routestream.service.http;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import io.grpc.Status;
import io.routestream.service.engine.MemoryBudget;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Gathers bytes in small blocks, and leases each before it is allocated. */
public final class LeasedBuffer extends OutputStream {
  /** Small enough to be lent when memory is full, so that short messages always get through. */
  private static final int FIRST_BLOCK = 2 << 10;

  private static final int LARGEST_BLOCK = 64 << 10;

  private final MemoryBudget.Lease memory;
  private final List<ByteString> full = new ArrayList<>();
  private byte[] block = {};
  private int used;
  private long allocated;
  private boolean closed;

  public LeasedBuffer(MemoryBudget heap) {
    memory = heap.lease();
  }

  @Override
  public synchronized void write(int value) {
    makeRoom();
    block[used++] = (byte) value;
  }

  /** Throws RESOURCE_EXHAUSTED if the memory cannot be had. */
  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      makeRoom();
      int part = Math.min(length - done, block.length - used);
      System.arraycopy(bytes, offset + done, block, used, part);
      used += part;
      done += part;
    }
  }

  public synchronized long size() {
    return allocated - block.length + used;
  }

  /** What has been written, not copied. It stays valid after {@link #close}. */
  public synchronized ByteString bytes() {
    return ByteString.copyFrom(full).concat(UnsafeByteOperations.unsafeWrap(block, 0, used));
  }

  /** Gives the lease back and lets go of the blocks. A later write throws CANCELLED. */
  @Override
  public synchronized void close() {
    closed = true;
    full.clear();
    block = new byte[0];
    used = 0;
    memory.close();
  }

  private void makeRoom() {
    if (closed) {
      throw Status.CANCELLED.asRuntimeException();
    }
    if (used == block.length) {
      int size = (int) Math.min(LARGEST_BLOCK, Math.max(FIRST_BLOCK, allocated));
      memory.growOrClose(allocated + size);
      allocated += size;
      full.add(UnsafeByteOperations.unsafeWrap(block));
      block = new byte[size];
      used = 0;
    }
  }
}
