apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: routestream
spec:
  maxUnavailable: 1
  selector:
    matchLabels:
      app.kubernetes.io/name: routestream
