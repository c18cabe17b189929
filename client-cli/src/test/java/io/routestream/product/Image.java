package io.routestream.product;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.json.JsonMapper;

/** The container image without a container: the Dockerfile's files, laid out in a folder. */
final class Image {
  private final Path root;

  /** Follows the COPY instructions. */
  Image(Path root) throws IOException {
    this.root = root;
    for (String copy : instructions("COPY")) {
      Path source = Product.HOME.resolve(copy.substring(0, copy.indexOf(' ')));
      Path folder = Files.createDirectories(path(copy.substring(copy.indexOf(' ') + 1)));
      try (DirectoryStream<Path> matches =
          Files.newDirectoryStream(source.getParent(), source.getFileName().toString())) {
        List<Path> copies = new ArrayList<>();
        for (Path file : matches) {
          copies.add(Files.copy(file, folder.resolve(file.getFileName())));
        }
        assertThat(copies).as("COPY %s", copy).isNotEmpty();
      }
    }
  }

  /** The arguments of each of the Dockerfile's instructions of one kind. */
  static List<String> instructions(String kind) {
    return DeployFiles.text("Dockerfile")
        .lines()
        .filter(line -> line.startsWith(kind + " "))
        .map(line -> line.substring(kind.length() + 1))
        .toList();
  }

  static Map<String, String> environment() {
    Map<String, String> variables = new HashMap<>();
    for (String assignment : instructions("ENV")) {
      String[] sides = assignment.replace("\"", "").split("=", 2);
      variables.put(sides[0], sides[1]);
    }
    return variables;
  }

  /** Where an absolute path of the image is. */
  Path path(String inside) {
    return root.resolve(inside.substring(1));
  }

  /** Starts the default command, with these variables over the image's. */
  Program run(Map<String, String> variables) {
    List<String> command = new ArrayList<>();
    for (String kind : List.of("ENTRYPOINT", "CMD")) {
      command.addAll(
          List.of(JsonMapper.shared().readValue(instructions(kind).get(0), String[].class)));
    }
    command.set(0, path(command.get(0)).toString());
    Map<String, String> all = environment();
    all.putAll(variables);
    return Program.start(all, command);
  }

  /** Like {@link #run}, but on free loopback ports and with no warm-up. Returns when ready. */
  PackagedServer serve(Map<String, String> variables) {
    Map<String, String> all = new HashMap<>(variables);
    all.put("ROUTESTREAM_BIND", "127.0.0.1");
    all.put("ROUTESTREAM_PORT", "0");
    all.put("ROUTESTREAM_HTTP_PORT", "0");
    all.put("ROUTESTREAM_NO_WARM_UP", "true");
    return PackagedServer.whenReady(run(all));
  }
}
