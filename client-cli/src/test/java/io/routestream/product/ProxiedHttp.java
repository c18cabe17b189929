package io.routestream.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Calls the HTTP API with a token. */
record ProxiedHttp(HttpClient client, URI server, String token) {
  HttpRequest.Builder request(String path) {
    return HttpRequest.newBuilder(server.resolve(path))
        .timeout(Program.PATIENCE)
        .header("Authorization", "Bearer " + token);
  }

  HttpRequest.Builder post(String path, String body) {
    return request(path).POST(HttpRequest.BodyPublishers.ofString(body));
  }

  /** Returns once the head of a successful response has come. */
  InputStream open(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<InputStream> response =
        client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    assertThat(response.statusCode()).isEqualTo(200);
    return response.body();
  }

  JsonNode json(HttpRequest.Builder request) throws IOException, InterruptedException {
    try (InputStream body = open(request)) {
      return JsonMapper.shared().readTree(body);
    }
  }
}
