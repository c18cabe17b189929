package io.routestream.service;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.CallOptions;
import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.grpc.stub.AbstractStub;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import io.routestream.v1.GetSolveRequest;
import io.routestream.v1.ListSolvesRequest;
import io.routestream.v1.ReviseSolveRequest;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.Solve;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.StopSolveRequest;
import java.util.List;

/** A connection to a server, with the calls that tests make most. */
record TestClient(ManagedChannel channel, Metadata headers) implements AutoCloseable {
  static TestClient to(int port) {
    return to(port, InsecureChannelCredentials.create());
  }

  static TestClient to(int port, ChannelCredentials credentials) {
    return new TestClient(
        Grpc.newChannelBuilderForAddress("127.0.0.1", port, credentials)
            .maxInboundMessageSize(Integer.MAX_VALUE)
            .build(),
        new Metadata());
  }

  TestClient withToken(String token) {
    Metadata bearer = new Metadata();
    bearer.put(
        Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
    return new TestClient(channel, bearer);
  }

  RoutingServiceGrpc.RoutingServiceStub async() {
    return withHeaders(RoutingServiceGrpc.newStub(channel));
  }

  RoutingServiceGrpc.RoutingServiceBlockingStub blocking() {
    return withHeaders(RoutingServiceGrpc.newBlockingStub(channel));
  }

  Reader solve(SolveRequest.Builder request) {
    return Reader.solve(async(), request);
  }

  Reader watch(String id) {
    return Reader.watch(async(), id);
  }

  String start(SolveRequest.Builder request) {
    return blocking().startSolve(Requests.started(request).build()).getSolve().getId();
  }

  Solve get(String id) {
    return blocking().getSolve(GetSolveRequest.newBuilder().setSolveId(id).build()).getSolve();
  }

  List<Solve> list() {
    return blocking().listSolves(ListSolvesRequest.getDefaultInstance()).getSolvesList();
  }

  Solve stop(String id) {
    return blocking().stopSolve(StopSolveRequest.newBuilder().setSolveId(id).build()).getSolve();
  }

  Solve revise(ReviseSolveRequest.Builder request) {
    return blocking().reviseSolve(request.build()).getSolve();
  }

  ServingStatus health() {
    return HealthGrpc.newBlockingStub(channel)
        .check(HealthCheckRequest.getDefaultInstance())
        .getStatus();
  }

  /** The file that defines a symbol, by reflection. */
  FileDescriptorProto reflect(String symbol) {
    ServerReflectionResponse response =
        ClientCalls.blockingUnaryCall(
            withHeaders(ServerReflectionGrpc.newStub(channel)).getChannel(),
            ServerReflectionGrpc.getServerReflectionInfoMethod(),
            CallOptions.DEFAULT,
            ServerReflectionRequest.newBuilder().setFileContainingSymbol(symbol).build());
    try {
      return FileDescriptorProto.parseFrom(
          response.getFileDescriptorResponse().getFileDescriptorProto(0));
    } catch (InvalidProtocolBufferException malformed) {
      throw new AssertionError(malformed);
    }
  }

  @Override
  public void close() {
    channel.shutdownNow();
  }

  private <S extends AbstractStub<S>> S withHeaders(S stub) {
    return stub.withInterceptors(MetadataUtils.newAttachHeadersInterceptor(headers));
  }
}
