package io.routestream.product;

import static io.routestream.product.Manifests.AUTOSCALER;
import static io.routestream.product.Manifests.BUDGET;
import static io.routestream.product.Manifests.DEPLOYMENT;
import static io.routestream.product.Manifests.POD;
import static io.routestream.product.Manifests.POD_LABELS;
import static io.routestream.product.Manifests.SERVER;
import static io.routestream.product.Manifests.SERVICE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.fabric8.kubernetes.api.model.ContainerPort;
import io.fabric8.kubernetes.api.model.KeyToPath;
import io.fabric8.kubernetes.api.model.Probe;
import io.fabric8.kubernetes.api.model.Volume;
import io.fabric8.kubernetes.api.model.VolumeMount;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The manifests agree with Kubernetes's schema, with each other and with the server. */
class KubernetesIT {
  private static final List<Probe> PROBES =
      List.of(SERVER.getStartupProbe(), SERVER.getReadinessProbe(), SERVER.getLivenessProbe());

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"failureThreshold: 6, failureTreshold: 6", "value: \"2\", value: 2"})
  void theSchemaCheckCatchesAMisspeltFieldAndAWrongType(String right, String wrong) {
    String text = DeployFiles.text("kubernetes/deployment.yaml").replace(right, wrong);
    JsonNode manifest = JsonMapper.shared().valueToTree(new Yaml().load(text));

    assertThatThrownBy(() -> Manifests.read(manifest, Deployment.class))
        .isInstanceOf(MismatchedInputException.class);
  }

  @Test
  void theKustomizationListsEveryManifest() throws IOException {
    JsonNode listed = DeployFiles.tree("kubernetes/kustomization.yaml").get("resources");

    try (Stream<Path> files = Files.list(DeployFiles.FOLDER.resolve("kubernetes"))) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .filteredOn(name -> !name.equals("kustomization.yaml"))
          .containsExactlyInAnyOrderElementsOf(
              listed.valueStream().map(JsonNode::asString).toList());
    }
  }

  @Test
  void everythingRefersToTheSamePodsAndPorts() {
    assertThat(DEPLOYMENT.getSpec().getSelector().getMatchLabels()).isEqualTo(POD_LABELS);
    assertThat(SERVICE.getSpec().getSelector()).isEqualTo(POD_LABELS);
    assertThat(BUDGET.getSpec().getSelector().getMatchLabels()).isEqualTo(POD_LABELS);
    assertThat(AUTOSCALER.getSpec().getScaleTargetRef().getName())
        .isEqualTo(DEPLOYMENT.getMetadata().getName());
    assertThat(SERVICE.getSpec().getPorts())
        .extracting(port -> port.getTargetPort().getStrVal())
        .isEqualTo(SERVER.getPorts().stream().map(ContainerPort::getName).toList());
    assertThat(SERVER.getPorts())
        .extracting(port -> port.getContainerPort().toString())
        .containsExactly(Image.instructions("EXPOSE").get(0).split(" "));
    assertThat(PROBES)
        .extracting(probe -> probe.getGrpc().getPort())
        .containsOnly(SERVER.getPorts().get(0).getContainerPort());
  }

  @Test
  void theServiceDoesNotSetTheServersPortVariable() {
    assertThat(POD.getEnableServiceLinks()).isFalse();
  }

  @Test
  void aPodCanBeEvictedAndAnotherIsLeft() {
    assertThat(BUDGET.getSpec().getMaxUnavailable().getIntVal())
        .isPositive()
        .isLessThan(AUTOSCALER.getSpec().getMinReplicas());
  }

  @Test
  void nothingKillsTheServerWhileItDrains() {
    Duration drain = DeployFiles.duration(Manifests.environment().get("ROUTESTREAM_GRACE_PERIOD"));
    Probe liveness = SERVER.getLivenessProbe();

    assertThat(POD.getTerminationGracePeriodSeconds()).isGreaterThan(drain.toSeconds());
    assertThat((liveness.getFailureThreshold() - 1L) * liveness.getPeriodSeconds())
        .isGreaterThan(drain.toSeconds());
  }

  @Test
  void withThePodsSettingsTheServerAnswersProbesAndDrainsOnSigterm() throws IOException {
    Path secrets = DeployFiles.makeSecrets(folder);
    Image image = new Image(folder.resolve("pod"));
    mount(secrets, image);
    Map<String, String> variables = Manifests.environment();
    variables.replaceAll((name, text) -> text.startsWith("/") ? image.path(text).toString() : text);

    try (PackagedServer pod = image.serve(variables);
        Program solve =
            pod.client(
                "solve",
                Product.WAREHOUSE,
                "--time-limit=1h",
                "--token-file",
                secrets.resolve("app-token"))) {
      ManagedChannel kubelet =
          Grpc.newChannelBuilder(pod.address(), InsecureChannelCredentials.create()).build();
      try {
        assertThat(PROBES).extracting(p -> ask(kubelet, p)).containsOnly(ServingStatus.SERVING);
        solve.awaitErr("cost");

        pod.program().signal("TERM");

        await()
            .atMost(Program.PATIENCE)
            .until(() -> ask(kubelet, SERVER.getReadinessProbe()) == ServingStatus.NOT_SERVING);
      } finally {
        kubelet.shutdownNow();
      }
      pod.program().awaitExit();
      solve.awaitExit();
      assertThat(pod.program().err()).contains("\"shutdown\"", "\"stopped\"");
      assertThat(solve.out()).startsWith("Route 1");
    }
  }

  /** Debian's Prometheus cannot discover pods, so it is handed what discovery would find. */
  @Test
  void theScrapeJobKeepsThePodsHttpPortAlone() {
    Program.assumeInstalled("promtool");
    JsonNode config = DeployFiles.tree("prometheus/kubernetes.yml");
    ObjectNode job = config.withObject("/scrape_configs/0");
    job.remove("kubernetes_sd_configs");
    for (ContainerPort port : SERVER.getPorts()) {
      ObjectNode found = job.withArray("static_configs").addObject();
      found.putArray("targets").add("127.0.0.1:" + port.getContainerPort());
      ObjectNode labels = found.putObject("labels");
      labels.put("__meta_kubernetes_pod_name", "pod-1");
      labels.put("__meta_kubernetes_pod_container_port_name", port.getName());
      POD_LABELS.forEach(
          (name, value) ->
              labels.put("__meta_kubernetes_pod_label_" + name.replaceAll("\\W", "_"), value));
    }
    Path file = folder.resolve("job.json");
    JsonMapper.shared().writeValue(file, config);

    Program check =
        Program.start(
            "promtool", "check", "service-discovery", "--timeout=1s", file, "routestream");

    assertThat(JsonMapper.shared().readTree(check.exits(0).out()).findValues("labels"))
        .filteredOn(labels -> labels.has("instance"))
        .map(labels -> labels.get("pod").asString() + " " + labels.get("instance").asString())
        .containsExactly("pod-1 127.0.0.1:8080");
  }

  private static void mount(Path secrets, Image image) throws IOException {
    for (VolumeMount mount : SERVER.getVolumeMounts()) {
      Path target = Files.createDirectories(image.path(mount.getMountPath()));
      Volume volume =
          POD.getVolumes().stream()
              .filter(candidate -> candidate.getName().equals(mount.getName()))
              .findFirst()
              .orElseThrow();
      if (volume.getSecret() != null) {
        for (KeyToPath item : volume.getSecret().getItems()) {
          Files.copy(secrets.resolve(item.getKey()), target.resolve(item.getPath()));
        }
      }
    }
  }

  /** Without a token, as the kubelet asks. */
  private static ServingStatus ask(ManagedChannel channel, Probe probe) {
    String service = Objects.requireNonNullElse(probe.getGrpc().getService(), "");
    return HealthGrpc.newBlockingStub(channel)
        .check(HealthCheckRequest.newBuilder().setService(service).build())
        .getStatus();
  }
}
