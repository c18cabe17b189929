package io.routestream.service.rpc;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import io.grpc.Context;
import io.grpc.MethodDescriptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import io.routestream.service.access.Access;
import io.routestream.service.access.Caller;
import io.routestream.service.engine.Evaluator;
import io.routestream.service.engine.FairShare;
import io.routestream.service.engine.MemoryBudget;
import io.routestream.service.engine.RequestRules;
import io.routestream.service.solves.Feed;
import io.routestream.service.solves.Solves;
import io.routestream.v1.EvaluateRequest;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.ReviseSolveResponse;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.StartSolveRequest;
import io.routestream.v1.StartSolveResponse;
import io.routestream.v1.StopSolveRequest;
import io.routestream.v1.StopSolveResponse;
import io.routestream.v1.StreamOptions;
import io.routestream.v1.WatchSolveRequest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Function;
import java.util.function.IntSupplier;

/** The RPCs of RoutingService. They answer in bytes, so that a plan is serialised only once. */
public final class RoutingRpcs {
  private final Solves solves;
  private final Evaluator evaluator;
  private final Streaming streaming;
  private final Executor executor;
  private final Executor evaluating;
  private final ScheduledExecutorService timer;
  private final FairShare watcherPlaces;

  /**
   * The limits on streams.
   *
   * @param watchers the most WatchSolve calls at one time
   * @param callerWatchers the most of them for one caller
   * @param heartbeat the longest time that a stream stays quiet
   */
  public record Streaming(int watchers, int callerWatchers, Duration heartbeat) {
    public Streaming(int watchers, Duration heartbeat) {
      this(watchers, Integer.MAX_VALUE, heartbeat);
    }
  }

  private interface Rpc<Q> {
    void answer(Caller caller, Q request, StreamObserver<ByteString> response);
  }

  /** {@code executor} sends updates, and {@code evaluating} answers Evaluate. */
  public RoutingRpcs(
      Solves solves,
      Evaluator evaluator,
      Streaming streaming,
      Executor executor,
      Executor evaluating,
      ScheduledExecutorService timer) {
    this.solves = solves;
    this.evaluator = evaluator;
    this.streaming = streaming;
    this.executor = executor;
    this.evaluating = evaluating;
    this.timer = timer;
    this.watcherPlaces = new FairShare(streaming.watchers(), streaming.callerWatchers());
  }

  public int watchers() {
    return (int) watcherPlaces.total();
  }

  /** The service for a caller in the same process, who is trusted. */
  public ServerServiceDefinition unguarded() {
    return ServerInterceptors.intercept(definition(), new Authentication(Access.OPEN));
  }

  ServerServiceDefinition definition() {
    List<ServerMethodDefinition<?, ?>> methods =
        List.of(
            bind(RoutingServiceGrpc.getSolveMethod(), this::solve),
            bind(RoutingServiceGrpc.getEvaluateMethod(), this::evaluate),
            bind(RoutingServiceGrpc.getStartSolveMethod(), this::start),
            bind(RoutingServiceGrpc.getWatchSolveMethod(), this::watch),
            bind(RoutingServiceGrpc.getGetSolveMethod(), this::get),
            bind(RoutingServiceGrpc.getListSolvesMethod(), this::list),
            bind(RoutingServiceGrpc.getStopSolveMethod(), this::stop),
            bind(RoutingServiceGrpc.getReviseSolveMethod(), this::revise));
    ServiceDescriptor.Builder descriptor =
        ServiceDescriptor.newBuilder(RoutingServiceGrpc.SERVICE_NAME)
            .setSchemaDescriptor(RoutingServiceGrpc.getServiceDescriptor().getSchemaDescriptor());
    methods.forEach(method -> descriptor.addMethod(method.getMethodDescriptor()));
    ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(descriptor.build());
    methods.forEach(service::addMethod);
    return service.build();
  }

  private void solve(Caller caller, SolveRequest request, StreamObserver<ByteString> response) {
    Feed feed = solves.solve(caller, request, Context.current().getDeadline());
    stream(feed, false, request.getStream(), response).open(() -> {});
  }

  private void watch(
      Caller caller, WatchSolveRequest request, StreamObserver<ByteString> response) {
    RequestRules.check(request.getStream());
    Feed feed = solves.watch(caller, request.getSolveId());
    UpdateStream stream = stream(feed, true, request.getStream(), response);
    if (!watcherPlaces.tryTake(caller.name(), 1)) {
      feed.close();
      throw watcherPlaces.refusal(
          caller.name(),
          1,
          "--caller-max-watchers",
          "the server has all the watchers it takes; try again, or raise its --max-watchers");
    }
    stream.open(() -> watcherPlaces.giveBack(caller.name(), 1));
  }

  /** It can take seconds, so it waits for threads of its own, which no other call needs. */
  private void evaluate(
      Caller caller, EvaluateRequest request, StreamObserver<ByteString> response) {
    evaluator.checkSize(request);
    Context call = Context.current();
    MemoryBudget.Lease parsed = MemoryBudget.REQUEST_LEASE.get();
    MemoryBudget.Lease memory = parsed == null ? null : parsed.handOn();
    evaluating.execute(
        () -> {
          try (memory) {
            if (!call.isCancelled()) {
              reply(response, evaluator.evaluate(caller.name(), request, call));
            }
          } catch (RuntimeException | Error failure) {
            response.onError(Failures.forCaller(failure));
          }
        });
  }

  private void start(
      Caller caller, StartSolveRequest request, StreamObserver<ByteString> response) {
    reply(
        response, StartSolveResponse.newBuilder().setSolve(solves.start(caller, request)).build());
  }

  private void get(Caller caller, GetSolveRequest request, StreamObserver<ByteString> response) {
    response.onNext(Responses.details(solves.get(caller, request)));
    response.onCompleted();
  }

  private void list(Caller caller, ListSolvesRequest request, StreamObserver<ByteString> response) {
    reply(response, solves.list(caller, request));
  }

  private void stop(Caller caller, StopSolveRequest request, StreamObserver<ByteString> response) {
    replyWhen(
        solves.stop(caller, request.getSolveId()),
        solve -> StopSolveResponse.newBuilder().setSolve(solve).build(),
        response);
  }

  private void revise(
      Caller caller, ReviseSolveRequest request, StreamObserver<ByteString> response) {
    replyWhen(
        solves.revise(caller, request),
        solve -> ReviseSolveResponse.newBuilder().setSolve(solve).build(),
        response);
  }

  private static void replyWhen(
      CompletionStage<Solve> done,
      Function<Solve, Message> message,
      StreamObserver<ByteString> response) {
    done.thenAccept(solve -> reply(response, message.apply(solve)))
        .exceptionally(
            failure -> {
              response.onError(Failures.forCaller(failure));
              return null;
            });
  }

  private UpdateStream stream(
      Feed feed, boolean watcher, StreamOptions options, StreamObserver<ByteString> reader) {
    IntSupplier peers = watcher ? this::watchers : () -> 1;
    StreamThrottle throttle =
        StreamThrottle.of(options, feed.solve().getStopCount(), peers, streaming.heartbeat());
    return new UpdateStream(
        feed, watcher, (ServerCallStreamObserver<ByteString>) reader, throttle, executor, timer);
  }

  private static void reply(StreamObserver<ByteString> response, Message message) {
    response.onNext(message.toByteString());
    response.onCompleted();
  }

  private static <Q> ServerMethodDefinition<Q, ByteString> bind(
      MethodDescriptor<Q, ?> method, Rpc<Q> rpc) {
    ServerCalls.UnaryMethod<Q, ByteString> handler =
        (request, response) -> {
          try {
            rpc.answer(Authentication.caller(), request, response);
          } catch (RuntimeException failure) {
            response.onError(Failures.forCaller(failure));
          }
        };
    return ServerMethodDefinition.create(
        method.toBuilder(method.getRequestMarshaller(), new Responses()).build(),
        method.getType().serverSendsOneMessage()
            ? ServerCalls.asyncUnaryCall(handler)
            : ServerCalls.asyncServerStreamingCall(handler::invoke));
  }
}
