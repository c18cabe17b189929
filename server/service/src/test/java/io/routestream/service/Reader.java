package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import io.routestream.v1.RoutingServiceGrpc.RoutingServiceStub;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveResponse;
import io.routestream.v1.Update;
import io.routestream.v1.WatchSolveRequest;
import io.routestream.v1.WatchSolveResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;

/** A client of one stream, which keeps what it reads. */
final class Reader {
  private final List<Update> updates = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Throwable> end = new CompletableFuture<>();
  private ClientCallStreamObserver<?> call;

  static Reader solve(RoutingServiceStub service, SolveRequest.Builder request) {
    Reader reader = new Reader();
    service.solve(request.build(), reader.observer(SolveResponse::getUpdate, Integer.MAX_VALUE));
    return reader;
  }

  static Reader watch(RoutingServiceStub service, String id) {
    return watch(service, WatchSolveRequest.newBuilder().setSolveId(id), Integer.MAX_VALUE);
  }

  /** Stalls after the given number of messages, until {@link #resume()}. */
  static Reader watch(RoutingServiceStub service, WatchSolveRequest.Builder request, int messages) {
    Reader reader = new Reader();
    service.watchSolve(request.build(), reader.observer(WatchSolveResponse::getUpdate, messages));
    return reader;
  }

  void resume() {
    call.request(Integer.MAX_VALUE / 2);
  }

  void hangUp() {
    call.cancel("good enough", null);
  }

  /** Waits for the first message that fits. */
  Update first(Predicate<Update> wanted) {
    Eventually.holds(() -> end.isDone() || updates.stream().anyMatch(wanted));
    return updates.stream()
        .filter(wanted)
        .findFirst()
        .orElseThrow(() -> new AssertionError("the stream ended without it", end.join()));
  }

  String id() {
    return first(update -> true).getSolveId();
  }

  /** Whether a message or the stream's end has come. */
  boolean isAnswered() {
    return end.isDone() || !updates.isEmpty();
  }

  List<Update> soFar() {
    return List.copyOf(updates);
  }

  /** Waits for the stream's end; null if it was OK. */
  Throwable failure() {
    return end.orTimeout(Eventually.PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
  }

  Status.Code code() {
    return failure() == null ? Status.Code.OK : Status.fromThrowable(failure()).getCode();
  }

  /** Every message of a stream that ends OK. */
  List<Update> all() {
    assertThat(failure()).isNull();
    return soFar();
  }

  Update last() {
    return all().get(updates.size() - 1);
  }

  private <Q, R> ClientResponseObserver<Q, R> observer(Function<R, Update> update, int messages) {
    return new ClientResponseObserver<>() {
      @Override
      public void beforeStart(ClientCallStreamObserver<Q> started) {
        call = started;
        started.disableAutoRequestWithInitial(messages);
      }

      @Override
      public void onNext(R response) {
        updates.add(update.apply(response));
      }

      @Override
      public void onError(Throwable failure) {
        end.complete(failure);
      }

      @Override
      public void onCompleted() {
        end.complete(null);
      }
    };
  }
}
