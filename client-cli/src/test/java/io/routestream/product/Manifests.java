package io.routestream.product;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.Service;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.api.model.autoscaling.v2.HorizontalPodAutoscaler;
import io.fabric8.kubernetes.api.model.policy.v1.PodDisruptionBudget;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.LogicalType;

/** The Kubernetes manifests, read strictly into classes generated from Kubernetes's own schema. */
final class Manifests {
  private static final JsonMapper STRICT =
      JsonMapper.builder()
          .annotationIntrospector(new WithoutCatchAll())
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .withCoercionConfig(
              LogicalType.Textual,
              text ->
                  text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                      .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
          .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  static final Deployment DEPLOYMENT = read("deployment.yaml", Deployment.class);
  static final Service SERVICE = read("service.yaml", Service.class);
  static final PodDisruptionBudget BUDGET =
      read("disruption-budget.yaml", PodDisruptionBudget.class);
  static final HorizontalPodAutoscaler AUTOSCALER =
      read("autoscaler.yaml", HorizontalPodAutoscaler.class);

  static final PodSpec POD = DEPLOYMENT.getSpec().getTemplate().getSpec();
  static final Map<String, String> POD_LABELS =
      DEPLOYMENT.getSpec().getTemplate().getMetadata().getLabels();
  static final Container SERVER = POD.getContainers().get(0);

  /** The model would otherwise keep unknown fields in a map. */
  private static final class WithoutCatchAll extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1;

    @Override
    public Boolean hasAnySetter(MapperConfig<?> config, Annotated member) {
      return false;
    }
  }

  private Manifests() {}

  /** The server's variables, but for those that come from a Secret. */
  static Map<String, String> environment() {
    Map<String, String> variables = new HashMap<>();
    for (EnvVar variable : SERVER.getEnv()) {
      if (variable.getValue() != null) {
        variables.put(variable.getName(), variable.getValue());
      }
    }
    return variables;
  }

  static <T extends HasMetadata> T read(JsonNode manifest, Class<T> type) {
    T resource = STRICT.treeToValue(manifest, type);
    assertThat(resource.getKind()).isEqualTo(HasMetadata.getKind(type));
    assertThat(resource.getApiVersion()).isEqualTo(HasMetadata.getApiVersion(type));
    return resource;
  }

  private static <T extends HasMetadata> T read(String name, Class<T> type) {
    return read(DeployFiles.tree("kubernetes/" + name), type);
  }
}
