apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: routestream
spec:
  scaleTargetRef:
    apiVersion: apps/v1
    kind: Deployment
    name: routestream
  minReplicas: 2
  maxReplicas: 10
  metrics:
    - type: Resource
      resource:
        name: cpu
        target:
          type: Utilization
          averageUtilization: 75
    # CPU looks the same whether two solves share the cores or sixteen. This tells by how much to
    # grow: to a core for each solve. It needs an adapter for the custom metrics API.
    - type: Pods
      pods:
        metric:
          name: routestream_solves_running
        target:
          type: AverageValue
          averageValue: "2"
  behavior:
    # Removing a pod ends its Solve streams early, so shrink slowly.
    scaleDown:
      stabilizationWindowSeconds: 600
      policies:
        - type: Pods
          value: 1
          periodSeconds: 120
