package io.routestream.service.engine;

import io.grpc.Context;
import io.grpc.StatusRuntimeException;
import java.util.Locale;

/**
 * An amount of memory, lent out before it is allocated, as one caller sees it. Safe for all
 * threads.
 */
public final class MemoryBudget {
  /** The heap that the current call's request takes up, which a solve made of it inherits. */
  public static final Context.Key<Lease> REQUEST_LEASE = Context.key("request-lease");

  /** This much of each lease is not counted, so that a full server can still be told to stop. */
  private static final long PETTY_BYTES = 4096;

  private static final String CALLER_FLAG = "--caller-memory";

  /** Shared by every caller's view of the budget, and the lock of them all. */
  private final FairShare pool;

  private final String remedy;
  private final String caller;

  /** The remedy tells the sender of a request that can never fit what to have changed. */
  public MemoryBudget(long capacity, String remedy) {
    this(capacity, Long.MAX_VALUE, remedy);
  }

  public MemoryBudget(long capacity, long callerLimit, String remedy) {
    this(new FairShare(capacity, callerLimit), remedy, "");
  }

  private MemoryBudget(FairShare pool, String remedy, String caller) {
    this.pool = pool;
    this.remedy = remedy;
    this.caller = caller;
  }

  /** The same memory, with leases that count against the named caller's share. */
  public MemoryBudget of(String name) {
    return new MemoryBudget(pool, remedy, name);
  }

  public long capacity() {
    return pool.capacity();
  }

  /** To all callers together. */
  public long lent() {
    return pool.total();
  }

  /** How much more this caller may lease. */
  public long available() {
    return pool.available(caller);
  }

  /** A lease of nothing yet. */
  public Lease lease() {
    return new Lease();
  }

  /** Throws RESOURCE_EXHAUSTED if no lease could ever be this large. */
  public void requireRoomFor(long bytes) {
    long most = Math.min(pool.capacity(), pool.callerLimit());
    if (bytes - PETTY_BYTES > most) {
      throw Refusals.tooLarge(
          String.format(
              Locale.ROOT,
              "the request needs more than the %d MiB that the server has for it; %s",
              most >> 20,
              most < pool.capacity() ? "raise the server's " + CALLER_FLAG : remedy));
    }
  }

  /** Hands the memory of the current call's request on to a lease of the given size. */
  Lease inherit(long bytes) {
    synchronized (pool) {
      Lease request = REQUEST_LEASE.get();
      if (request != null) {
        request.close();
      }
      Lease lease = new Lease();
      lease.growTo(bytes);
      return lease;
    }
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
      synchronized (pool) {
        if (closed || wanted <= held) {
          return;
        }
        requireRoomFor(bytes);
        if (!pool.tryTake(caller, wanted - held)) {
          throw pool.refusal(caller, wanted - held, CALLER_FLAG, Refusals.MEMORY_TAKEN);
        }
        held = wanted;
      }
    }

    void growBy(long bytes) {
      synchronized (pool) {
        growTo(held == 0 ? bytes : PETTY_BYTES + held + bytes);
      }
    }

    /** Like {@link #growTo}, and gives back what it holds beyond that. */
    void resize(long bytes) {
      synchronized (pool) {
        growTo(bytes);
        long surplus = Math.max(0, held - Math.max(0, bytes - PETTY_BYTES));
        held -= surplus;
        pool.giveBack(caller, surplus);
      }
    }

    /** Grows, or closes and throws in one step, so that the next to grow finds the room. */
    public void growOrClose(long bytes) {
      synchronized (pool) {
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
      synchronized (pool) {
        Lease heir = new Lease();
        heir.held = held;
        held = 0;
        closed = true;
        return heir;
      }
    }

    /**
     * Closes if its caller holds most, unless this lease alone holds most of what is lent. So of
     * several that give way, one is left.
     */
    public boolean giveWay() {
      synchronized (pool) {
        if (pool.holdsMost(caller) && held <= lent() - held) {
          close();
        }
        return closed;
      }
    }

    @Override
    public void close() {
      synchronized (pool) {
        pool.giveBack(caller, held);
        held = 0;
        closed = true;
      }
    }
  }
}
