# The scrape job for a Prometheus inside the cluster. Mount the token where this file expects it.
scrape_configs:
  - job_name: routestream
    scrape_interval: 5s
    authorization:
      credentials_file: /run/secrets/prometheus-token
    kubernetes_sd_configs:
      - role: pod
        # Any pod that is scraped gets the token, so look in this namespace only.
        namespaces:
          names: [routestream]
    relabel_configs:
      - action: keep
        source_labels:
          - __meta_kubernetes_pod_label_app_kubernetes_io_name
          - __meta_kubernetes_pod_container_port_name
        regex: routestream;http
      # The autoscaler's adapter finds a pod's series by these two labels.
      - source_labels: [__meta_kubernetes_namespace]
        target_label: namespace
      - source_labels: [__meta_kubernetes_pod_name]
        target_label: pod
