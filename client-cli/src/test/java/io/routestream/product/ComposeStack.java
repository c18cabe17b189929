package io.routestream.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * The services of compose.yaml, but for Grafana, as processes on loopback. Each has a folder for a
 * root, holding only what Compose would mount. Nothing but addresses and paths is substituted.
 */
final class ComposeStack implements AutoCloseable {
  private static final JsonNode COMPOSE = DeployFiles.tree("compose.yaml");
  private static final Pattern CONTAINER_PATH = Pattern.compile("/(?:run/secrets|tmp|data)\\b");

  private final Path folder;
  private final Map<String, String> addresses = new HashMap<>();
  private final Map<String, PackagedServer> replicas = new HashMap<>();
  private final Daemons daemons = new Daemons();

  ComposeStack(Path folder) {
    this.folder = folder;
  }

  void start() throws IOException {
    Stream.of("redis-server", "nginx", "prometheus").forEach(Program::assumeInstalled);
    DeployFiles.makeSecrets(folder);
    startRedis();
    startReplica("replica-1");
    startReplica("replica-2");
    startPrometheus();
    startProxy();
  }

  /** Where a service's port, such as replica-1:8080, really is. */
  String address(String inCompose) {
    assertThat(addresses).containsKey(inCompose);
    return addresses.get(inCompose);
  }

  URI http(String inCompose) {
    return URI.create("http://" + address(inCompose) + "/");
  }

  /** Sends a replica SIGKILL, and waits for its end. */
  void kill(String replica) {
    replicas.get(replica).close();
  }

  Path secret(String name) {
    return folder.resolve("secrets").resolve(name);
  }

  /** Runs a replica's health check against one of the HTTP ports. */
  Program healthCheck(String inCompose) {
    String local = address(inCompose).replace(':', '/');
    return Program.start(
        strings(service("replica-1").at("/healthcheck/test")).stream()
            .skip(1)
            .map(word -> word.replace("127.0.0.1/8080", local))
            .toArray());
  }

  @Override
  public void close() {
    replicas.values().forEach(PackagedServer::close);
    daemons.close();
  }

  private void startRedis() throws IOException {
    mount("redis");
    int port = URI.create("//" + freeAddress("redis:6379")).getPort();
    List<String> command = strings(service("redis").get("command"));
    daemons.redis(port, command.stream().map(word -> localized("redis", word)).toList());
  }

  private void startReplica(String name) throws IOException {
    mount(name);
    Map<String, String> variables = DeployFiles.environment(service(name));
    for (String file : strings(service(name).get("env_file"))) {
      for (String line : Files.readAllLines(folder.resolve(file))) {
        String[] sides = line.split("=", 2);
        variables.putIfAbsent(sides[0], sides[1]);
      }
    }
    variables.replaceAll((variable, text) -> localized(name, text));
    PackagedServer replica = new Image(folder.resolve(name)).serve(variables);
    replicas.put(name, replica);
    addresses.put(name + ":50051", replica.address());
    addresses.put(name + ":8080", replica.http().getAuthority());
  }

  private void startPrometheus() throws IOException {
    mount("prometheus");
    daemons.prometheus(
        path("prometheus", "/etc/prometheus/prometheus.yml"),
        path("prometheus", "/prometheus"),
        freeAddress("prometheus:9090"));
  }

  private void startProxy() throws IOException {
    mount("proxy");
    Path file = path("proxy", "/etc/nginx/nginx.conf");
    String text = Files.readString(file);
    for (String published : strings(service("proxy").get("ports"))) {
      String port = published.substring(published.lastIndexOf(':') + 1);
      assertThat(text).contains("listen " + port);
      text = text.replace("listen " + port, "listen " + freeAddress("proxy:" + port));
    }
    daemons.nginx(Files.writeString(file, text));
  }

  private void mount(String name) throws IOException {
    Files.createDirectories(path(name, "/tmp"));
    for (String secret : strings(service(name).path("secrets"))) {
      Path source = folder.resolve(COMPOSE.get("secrets").get(secret).get("file").asString());
      copy(name, source, path(name, "/run/secrets/" + secret));
    }
    for (String volume : strings(service(name).path("volumes"))) {
      String[] parts = volume.split(":");
      if (volume.startsWith("./")) {
        copy(name, DeployFiles.FOLDER.resolve(parts[0]), path(name, parts[1]));
      } else {
        Files.createDirectories(path(name, parts[1]));
      }
    }
  }

  private void copy(String name, Path source, Path target) throws IOException {
    try (Stream<Path> tree = Files.walk(source)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        Path copy = target.resolve(source.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.writeString(copy, localized(name, Files.readString(file)));
      }
    }
  }

  private String localized(String name, String text) {
    String root = Matcher.quoteReplacement(folder.resolve(name).toString());
    String local = CONTAINER_PATH.matcher(text).replaceAll(root + "$0");
    for (Map.Entry<String, String> address : addresses.entrySet()) {
      local = local.replace(address.getKey(), address.getValue());
    }
    return local;
  }

  private Path path(String name, String inside) {
    return folder.resolve(name + inside);
  }

  private String freeAddress(String inCompose) throws IOException {
    addresses.put(inCompose, Daemons.HOST + ":" + Daemons.freePort());
    return address(inCompose);
  }

  private static JsonNode service(String name) {
    return COMPOSE.get("services").get(name);
  }

  private static List<String> strings(JsonNode list) {
    return list.valueStream().map(JsonNode::asString).toList();
  }
}
