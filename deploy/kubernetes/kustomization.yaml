apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: routestream
resources:
  - deployment.yaml
  - service.yaml
  - disruption-budget.yaml
  - autoscaler.yaml
images:
  # Set newName to the name under which you pushed the image.
  - name: routestream
    newName: routestream
