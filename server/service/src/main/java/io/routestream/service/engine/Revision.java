package io.routestream.service.engine;

import com.google.common.hash.Funnels;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import io.grpc.Status;
import io.routestream.v1.ReviseSolveRequest;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * Which problem and start a solve has.
 *
 * @param number how many times the solve had been revised
 * @param digest of the request that made it, by which a repeat is known
 */
public record Revision(int number, String digest) {
  /** The problem and start with which a solve begins. */
  public static final Revision ORIGINAL = new Revision(0, "");

  public static Revision of(ReviseSolveRequest request) {
    if (request.getRevision() < 1) {
      throw RequestRules.invalid("revision", "is required, and is one more than the solve's");
    }
    Hasher hasher = Hashing.sha256().newHasher();
    try {
      request.writeTo(Funnels.asOutputStream(hasher));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return new Revision(request.getRevision(), hasher.hash().toString());
  }

  /**
   * Whether this is the next revision of a solve, and not a repeat of its latest.
   *
   * @param ending whether the solve has ended, or is about to
   * @throws io.grpc.StatusRuntimeException if it is neither
   */
  public boolean follows(Revision latest, boolean ending) {
    if (equals(latest)) {
      return false;
    }
    if (ending) {
      throw Status.FAILED_PRECONDITION
          .withDescription("the solve has ended; start a new one, with its plan as start.plan")
          .asRuntimeException();
    }
    if (number - 1 != latest.number) {
      throw Status.ABORTED
          .withDescription(
              "the solve is at revision %d, so the next is %d and not %d; get the solve and revise it again"
                  .formatted(latest.number, latest.number + 1, number))
          .asRuntimeException();
    }
    return true;
  }
}
