groups:
  - name: routestream
    rules:
      - alert: RouteStreamDown
        expr: absent(up{job="routestream"} == 1)
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No replica answers Prometheus.

      - alert: RouteStreamReplicaDown
        expr: up{job="routestream"} == 0
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is down, or refuses Prometheus's token."

      - alert: RouteStreamReplicaRestarting
        expr: changes(process_start_time_seconds{job="routestream"}[30m]) >= 3
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} started {{ $value }} times in half an hour."

      - alert: RouteStreamSolvesFailing
        expr: increase(routestream_solves_ended_total{reason="failed"}[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "A solve failed on {{ $labels.instance }}; its log has the cause."

      - alert: RouteStreamPlansRejected
        expr: increase(routestream_plans_rejected_total[10m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "A plan failed its audit on {{ $labels.instance }} and was withheld; the log names the solve."

      # Health checks count as "other", and would dilute these two shares.
      - alert: RouteStreamCallsFailing
        expr: |
          sum(rate(routestream_rpcs_total{method!="other", code=~"INTERNAL|UNKNOWN|UNAVAILABLE"}[5m]))
            / sum(rate(routestream_rpcs_total{method!="other"}[5m])) > 0.05
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value | humanizePercentage }} of calls fail through no fault of the caller."

      - alert: RouteStreamRefusingCalls
        expr: |
          sum(rate(routestream_rpcs_total{method!="other", code="RESOURCE_EXHAUSTED"}[5m]))
            / sum(rate(routestream_rpcs_total{method!="other"}[5m])) > 0.05
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of calls are refused; add replicas or memory."

      - alert: RouteStreamSolvesQueueing
        expr: routestream_solves_queued > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The queue of {{ $labels.instance }} does not empty; add replicas."

      # Finished solves are meant to fill their pool.
      - alert: RouteStreamMemoryNearlyFull
        expr: |
          routestream_memory_reserved_bytes{pool!="retention"} / routestream_memory_limit_bytes > 0.9
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The {{ $labels.pool }} pool of {{ $labels.instance }} is nearly full; add memory."

  # Without --redis these series do not exist, and the rules stay silent.
  - name: routestream-redis
    rules:
      - alert: RouteStreamRedisUnreachable
        expr: routestream_redis_up == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot use Redis, so it cannot start or show solves."

      # Each replica reports the same queue.
      - alert: RouteStreamStartedSolvesQueueing
        expr: max by (lane) (routestream_redis_queued) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The queue of {{ $labels.lane }} solves in Redis does not empty; add replicas."

      - alert: RouteStreamStartedSolvesLost
        expr: sum(increase(routestream_redis_leases_total{event=~"lost|failed|unsuited"}[10m])) > 0
        labels: {severity: critical}
        annotations:
          summary: An accepted solve was lost by Redis, or no replica could finish it.
