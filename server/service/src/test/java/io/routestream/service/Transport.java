package io.routestream.service;

import io.grpc.Metadata;

/** The ways to call the service. Each gives the same client, so that one test can try them all. */
enum Transport {
  GRPC,
  GRPC_WEB,
  JSON_AND_EVENTS;

  TestClient clientOf(Server server) {
    return switch (this) {
      case GRPC -> TestClient.to(server.grpcPort());
      case GRPC_WEB -> over(server, new GrpcWebWire(false));
      case JSON_AND_EVENTS -> over(server, new JsonWire());
    };
  }

  static TestClient over(Server server, HttpChannel.Wire wire) {
    return new TestClient(new HttpChannel(server.httpPort(), wire), new Metadata());
  }
}
