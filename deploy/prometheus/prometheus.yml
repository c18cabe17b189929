# For Compose. The alerts and the Grafana dashboard expect the job to be named routestream.
global:
  # Many solves last only seconds.
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: routestream
    authorization:
      credentials_file: /run/secrets/prometheus-token
    static_configs:
      - targets: ["replica-1:8080", "replica-2:8080"]
