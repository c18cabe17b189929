# promtool test rules deploy/prometheus/alerts-test.yml
# Series have one value a minute. A check without exp_alerts expects silence.
rule_files: [alerts.yml]

tests:
  - name: one replica goes down, and then the other
    interval: 1m
    input_series:
      - {series: 'up{job="routestream", instance="a"}', values: 1x4 0x15}
      - {series: 'up{job="routestream", instance="b"}', values: 1x9 0x10}
      - {series: 'up{job="another", instance="c"}', values: 1x20}
    alert_rule_test:
      - {eval_time: 6m, alertname: RouteStreamReplicaDown}
      - eval_time: 7m
        alertname: RouteStreamReplicaDown
        exp_alerts:
          - exp_labels: {severity: warning, job: routestream, instance: a}
            exp_annotations: {summary: "a is down, or refuses Prometheus's token."}
      - {eval_time: 9m, alertname: RouteStreamDown}
      - eval_time: 11m
        alertname: RouteStreamDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: No replica answers Prometheus.}

  - name: one restart is routine, and three are not
    interval: 1m
    input_series:
      - {series: 'process_start_time_seconds{job="routestream", instance="a"}', values: 1 2 3 4}
      - {series: 'process_start_time_seconds{job="routestream", instance="b"}', values: 1 2 2 2}
    alert_rule_test:
      - eval_time: 3m
        alertname: RouteStreamReplicaRestarting
        exp_alerts:
          - exp_labels: {severity: warning, job: routestream, instance: a}
            exp_annotations: {summary: a started 3 times in half an hour.}

  - name: a single failed solve is reported for a while
    interval: 1m
    input_series:
      - {series: 'routestream_solves_ended_total{instance="a", reason="failed"}', values: 0x4 1x20}
      - {series: 'routestream_solves_ended_total{instance="a", reason="cancelled"}', values: 0+9x25}
    alert_rule_test:
      - {eval_time: 4m, alertname: RouteStreamSolvesFailing}
      - eval_time: 6m
        alertname: RouteStreamSolvesFailing
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, reason: failed}
            exp_annotations: {summary: A solve failed on a; its log has the cause.}
      - {eval_time: 16m, alertname: RouteStreamSolvesFailing}

  - name: a single rejected plan is reported for a while
    interval: 1m
    input_series:
      - {series: 'routestream_plans_rejected_total{instance="a"}', values: 0x4 1x20}
    alert_rule_test:
      - {eval_time: 4m, alertname: RouteStreamPlansRejected}
      - eval_time: 6m
        alertname: RouteStreamPlansRejected
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: A plan failed its audit on a and was withheld; the log names the solve.}
      - {eval_time: 16m, alertname: RouteStreamPlansRejected}

  - name: failures and refusals show among any number of health checks
    interval: 1m
    input_series:
      - {series: 'routestream_rpcs_total{method="Solve", code="OK"}', values: 0+70x10}
      - {series: 'routestream_rpcs_total{method="GetSolve", code="UNAVAILABLE"}', values: 0+10x10}
      - {series: 'routestream_rpcs_total{method="Solve", code="RESOURCE_EXHAUSTED"}', values: 0+20x10}
      - {series: 'routestream_rpcs_total{method="other", code="OK"}', values: 0+9000x10}
    alert_rule_test:
      - {eval_time: 4m, alertname: RouteStreamCallsFailing}
      - eval_time: 10m
        alertname: RouteStreamCallsFailing
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: 10% of calls fail through no fault of the caller.}
      - eval_time: 10m
        alertname: RouteStreamRefusingCalls
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: 20% of calls are refused; add replicas or memory.}

  - name: cancelled calls, bad requests and rare faults raise nothing
    interval: 1m
    input_series:
      - {series: 'routestream_rpcs_total{method="Solve", code="CANCELLED"}', values: 0+50x10}
      - {series: 'routestream_rpcs_total{method="Solve", code="INVALID_ARGUMENT"}', values: 0+50x10}
      - {series: 'routestream_rpcs_total{method="Solve", code="INTERNAL"}', values: 0+1x10}
      - {series: 'routestream_rpcs_total{method="Solve", code="RESOURCE_EXHAUSTED"}', values: 0+1x10}
    alert_rule_test:
      - {eval_time: 10m, alertname: RouteStreamCallsFailing}
      - {eval_time: 10m, alertname: RouteStreamRefusingCalls}

  - name: a queue matters only if it never empties
    interval: 1m
    input_series:
      - {series: 'routestream_solves_queued{instance="a"}', values: 2x12}
      - {series: 'routestream_solves_queued{instance="b"}', values: 90x5 0 90x5}
    alert_rule_test:
      - eval_time: 12m
        alertname: RouteStreamSolvesQueueing
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: The queue of a does not empty; add replicas.}

  - name: a full pool matters unless it holds finished solves
    interval: 1m
    input_series:
      - {series: 'routestream_memory_reserved_bytes{instance="a", pool="heap"}', values: 95x10}
      - {series: 'routestream_memory_reserved_bytes{instance="a", pool="sending"}', values: 85x10}
      - {series: 'routestream_memory_reserved_bytes{instance="a", pool="retention"}', values: 100x10}
      - {series: 'routestream_memory_limit_bytes{instance="a", pool="heap"}', values: 100x10}
      - {series: 'routestream_memory_limit_bytes{instance="a", pool="sending"}', values: 100x10}
      - {series: 'routestream_memory_limit_bytes{instance="a", pool="retention"}', values: 100x10}
    alert_rule_test:
      - eval_time: 10m
        alertname: RouteStreamMemoryNearlyFull
        exp_alerts:
          - exp_labels: {severity: warning, instance: a, pool: heap}
            exp_annotations: {summary: The heap pool of a is nearly full; add memory.}

  - name: a moment without Redis passes, and a minute does not
    interval: 1m
    input_series:
      - {series: 'routestream_redis_up{instance="a"}', values: 1 0 0}
      - {series: 'routestream_redis_up{instance="b"}', values: 1 1 0}
    alert_rule_test:
      - eval_time: 2m
        alertname: RouteStreamRedisUnreachable
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "a cannot use Redis, so it cannot start or show solves."}

  - name: the shared queue is reported once, not by each replica
    interval: 1m
    input_series:
      - {series: 'routestream_redis_queued{instance="a", lane="long"}', values: 3x10}
      - {series: 'routestream_redis_queued{instance="b", lane="long"}', values: 3x10}
      - {series: 'routestream_redis_queued{instance="a", lane="short"}', values: 0x10}
    alert_rule_test:
      - eval_time: 10m
        alertname: RouteStreamStartedSolvesQueueing
        exp_alerts:
          - exp_labels: {severity: warning, lane: long}
            exp_annotations:
              summary: The queue of long solves in Redis does not empty; add replicas.

  - name: a takeover is routine, and a loss is not
    interval: 1m
    input_series:
      - {series: 'routestream_redis_leases_total{event="resumed"}', values: 0+1x6}
      - {series: 'routestream_redis_leases_total{event="lost"}', values: 0x4 1 1}
    alert_rule_test:
      - {eval_time: 4m, alertname: RouteStreamStartedSolvesLost}
      - eval_time: 6m
        alertname: RouteStreamStartedSolvesLost
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: An accepted solve was lost by Redis, or no replica could finish it.

  - name: a solve that no replica can run is a loss too
    interval: 1m
    input_series:
      - {series: 'routestream_redis_leases_total{event="unsuited"}', values: 0x4 1 1}
    alert_rule_test:
      - eval_time: 6m
        alertname: RouteStreamStartedSolvesLost
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: An accepted solve was lost by Redis, or no replica could finish it.
