apiVersion: 1

providers:
  - name: routestream
    type: file
    options:
      path: /etc/grafana/dashboards
