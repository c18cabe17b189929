package io.routestream.cli;

import io.grpc.InsecureServerCredentials;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerCredentials;
import io.grpc.ServerInterceptor;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import io.routestream.v1.EndReason;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.ListSolvesResponse;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveResponse;
import io.routestream.v1.Stage;
import io.routestream.v1.StopSolveRequest;
import io.routestream.v1.StopSolveResponse;
import io.routestream.v1.Update;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** A server on a loopback port that says what a test tells it to, for cases hard to bring about. */
final class ScriptedServer extends RoutingServiceGrpc.RoutingServiceImplBase
    implements AutoCloseable, ServerInterceptor {
  final CompletableFuture<SolveRequest> request = new CompletableFuture<>();
  final CompletableFuture<StreamObserver<StopSolveResponse>> stopping = new CompletableFuture<>();
  final List<Solve> solves = new CopyOnWriteArrayList<>();
  volatile String authorization;

  private final CompletableFuture<StreamObserver<SolveResponse>> stream = new CompletableFuture<>();
  private final Server server;

  ScriptedServer() throws IOException {
    this(InsecureServerCredentials.create());
  }

  ScriptedServer(ServerCredentials credentials) throws IOException {
    server =
        NettyServerBuilder.forAddress(new InetSocketAddress("127.0.0.1", 0), credentials)
            .addService(this)
            .intercept(this)
            .build()
            .start();
  }

  /** A message whose plan has one route, to the given stop. */
  static Update.Builder plan(double cost, String stop) {
    Route.Builder route = Route.newBuilder().addVisits(Visit.newBuilder().setStopId(stop));
    return Update.newBuilder()
        .setSolveId("abc")
        .setSequence(1)
        .setStage(Stage.STAGE_LIN_KERNIGHAN)
        .setPlan(Plan.newBuilder().setCost(cost).setRouteCount(1).addRoutes(route));
  }

  String flag() {
    return "--server=127.0.0.1:" + server.getPort();
  }

  /** Waits for the call to Solve. */
  StreamObserver<SolveResponse> stream() {
    return stream.orTimeout(60, TimeUnit.SECONDS).join();
  }

  void send(Update.Builder update) {
    stream().onNext(SolveResponse.newBuilder().setUpdate(update).build());
  }

  void end(Update.Builder update, EndReason reason) {
    send(update.setEndReason(reason));
    stream().onCompleted();
  }

  @Override
  public void solve(SolveRequest received, StreamObserver<SolveResponse> responses) {
    request.complete(received);
    stream.complete(responses);
  }

  @Override
  public void stopSolve(StopSolveRequest received, StreamObserver<StopSolveResponse> response) {
    stopping.complete(response);
  }

  /** One solve a page. */
  @Override
  public void listSolves(ListSolvesRequest received, StreamObserver<ListSolvesResponse> response) {
    int at = received.getPageToken().length();
    ListSolvesResponse.Builder page = ListSolvesResponse.newBuilder();
    solves.stream().skip(at).limit(1).forEach(page::addSolves);
    response.onNext(
        page.setNextPageToken(at + 1 < solves.size() ? "x".repeat(at + 1) : "").build());
    response.onCompleted();
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    authorization = headers.get(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER));
    return next.startCall(call, headers);
  }

  @Override
  public void close() {
    server.shutdownNow();
  }
}
