package io.routestream.product;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads the files of deploy/. */
final class DeployFiles {
  static final Path FOLDER = Product.CHECKOUT.resolve("deploy");

  private DeployFiles() {}

  static String text(String name) {
    try {
      return Files.readString(FOLDER.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A YAML or JSON file, with its aliases and merges resolved. */
  static JsonNode tree(String name) {
    LoaderOptions options = new LoaderOptions();
    options.setAllowDuplicateKeys(false);
    return JsonMapper.shared().valueToTree(new Yaml(options).load(text(name)));
  }

  /** The variables that a service of Compose sets in place, apart from those of its env_file. */
  static Map<String, String> environment(JsonNode service) {
    Map<String, String> variables = new HashMap<>();
    service.path("environment").forEachEntry((name, text) -> variables.put(name, text.asString()));
    return variables;
  }

  /** A time such as 20s or 2m. */
  static Duration duration(String text) {
    return Duration.parse("PT" + text);
  }

  /** Runs a copy of make-secrets in the folder, and gives the folder of secrets that it made. */
  static Path makeSecrets(Path folder) throws IOException {
    Program.start(Files.copy(FOLDER.resolve("make-secrets"), folder.resolve("make-secrets")))
        .exits(0);
    return folder.resolve("secrets");
  }
}
