package io.routestream.service.http;

import com.google.protobuf.ByteString;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.IteratingNestedCallback;

/** Writes the parts of a body in order, and gives up on a reader that takes too long over one. */
final class ResponseBody {
  /** The JDK copies what it is given in one write to direct memory, and keeps the copy. */
  private static final int SLICE = 32 << 10;

  private final Response response;
  private final Transfers transfers;
  private final Runnable onStall;
  private CompletableFuture<Void> written = CompletableFuture.completedFuture(null);

  ResponseBody(Response response, Transfers transfers, Runnable onStall) {
    this.response = response;
    this.transfers = transfers;
    this.onStall = onStall;
  }

  /** Completes once the socket has taken the part. */
  CompletableFuture<Void> write(ByteString part, boolean last) {
    CompletableFuture<Void> before;
    Callback.Completable done = new Callback.Completable();
    synchronized (this) {
      before = written;
      written = done;
    }
    return before.thenCompose(
        ready -> {
          Future<?> timeout = transfers.onTimeout(onStall);
          new Slices(part, last, done).iterate();
          return done.whenComplete((nothing, failure) -> timeout.cancel(false));
        });
  }

  private final class Slices extends IteratingNestedCallback {
    private final ByteString part;
    private final boolean last;
    private int sent;
    private boolean begun;

    Slices(ByteString part, boolean last, Callback done) {
      super(done);
      this.part = part;
      this.last = last;
    }

    @Override
    protected Action process() {
      if (begun && sent == part.size()) {
        return Action.SUCCEEDED;
      }
      begun = true;
      ByteString slice = part.substring(sent, sent + Math.min(SLICE, part.size() - sent));
      sent += slice.size();
      response.write(last && sent == part.size(), slice.asReadOnlyByteBuffer(), this);
      return Action.SCHEDULED;
    }
  }
}
