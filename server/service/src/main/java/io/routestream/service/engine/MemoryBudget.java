package io.routestream.service.engine;

import io.grpc.Context;
import io.grpc.StatusRuntimeException;
import java.util.Locale;

/** An amount of memory, lent out before it is allocated. Safe for all threads. */
public final class MemoryBudget {
  /** The heap that the current call's request takes up, which a solve made of it inherits. */
  public static final Context.Key<Lease> REQUEST_LEASE = Context.key("request-lease");

  /** This much of each lease is not counted, so that a full server can still be told to stop. */
  private static final long PETTY_BYTES = 4096;

  private final long capacity;
  private final String remedy;
  private long lent;

  /** The remedy tells the sender of a request that can never fit what to have changed. */
  public MemoryBudget(long capacity, String remedy) {
    this.capacity = capacity;
    this.remedy = remedy;
  }

  public long capacity() {
    return capacity;
  }

  public synchronized long lent() {
    return lent;
  }

  /** A lease of nothing yet. */
  public Lease lease() {
    return new Lease();
  }

  /** Throws RESOURCE_EXHAUSTED if no lease could ever be this large. */
  public void requireRoomFor(long bytes) {
    if (bytes - PETTY_BYTES > capacity) {
      throw Refusals.tooLarge(
          String.format(
              Locale.ROOT,
              "the request needs more than the %d MiB that the server has for it; %s",
              capacity >> 20,
              remedy));
    }
  }

  /** Hands the memory of the current call's request on to a lease of the given size. */
  synchronized Lease inherit(long bytes) {
    Lease request = REQUEST_LEASE.get();
    if (request != null) {
      request.close();
    }
    Lease lease = new Lease();
    lease.growTo(bytes);
    return lease;
  }

  /** The memory of the current call's request, for work that may outlast the call's thread. */
  Lease takeOverRequest() {
    Lease request = REQUEST_LEASE.get();
    return request == null ? lease() : request.handOn();
  }

  /** A part of the budget. Once closed, it holds nothing and no longer grows. */
  public final class Lease implements AutoCloseable {
    private long held;
    private boolean closed;

    private Lease() {}

    /** Holds at least this much from now on, or throws RESOURCE_EXHAUSTED and holds what it did. */
    public void growTo(long bytes) {
      long wanted = bytes - PETTY_BYTES;
      synchronized (MemoryBudget.this) {
        if (closed || wanted <= held) {
          return;
        }
        requireRoomFor(bytes);
        if (wanted - held > capacity - lent) {
          throw Refusals.memoryTaken();
        }
        lent += wanted - held;
        held = wanted;
      }
    }

    void growBy(long bytes) {
      synchronized (MemoryBudget.this) {
        growTo(held == 0 ? bytes : PETTY_BYTES + held + bytes);
      }
    }

    /** Like {@link #growTo}, and gives back what it holds beyond that. */
    void resize(long bytes) {
      synchronized (MemoryBudget.this) {
        growTo(bytes);
        long surplus = Math.max(0, held - Math.max(0, bytes - PETTY_BYTES));
        held -= surplus;
        lent -= surplus;
      }
    }

    /** Grows, or closes and throws in one step, so that the next to grow finds the room. */
    public void growOrClose(long bytes) {
      synchronized (MemoryBudget.this) {
        try {
          growTo(bytes);
        } catch (StatusRuntimeException refusal) {
          close();
          throw refusal;
        }
      }
    }

    /** Closes, and gives a lease of what it held, for work that outlasts its holder. */
    public Lease handOn() {
      synchronized (MemoryBudget.this) {
        Lease heir = new Lease();
        heir.held = held;
        held = 0;
        closed = true;
        return heir;
      }
    }

    /** Closes, unless it holds most of what is lent. So of several that give way, one is left. */
    public boolean giveWay() {
      synchronized (MemoryBudget.this) {
        if (held <= lent - held) {
          close();
        }
        return closed;
      }
    }

    @Override
    public void close() {
      synchronized (MemoryBudget.this) {
        lent -= held;
        held = 0;
        closed = true;
      }
    }
  }
}
