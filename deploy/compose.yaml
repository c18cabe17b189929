# Two replicas behind nginx, with Redis, Prometheus and Grafana. Run make-secrets first.

x-confined: &confined
  restart: unless-stopped
  read_only: true
  # Netty unpacks its native libraries here.
  tmpfs: ["/tmp:exec"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-replica: &replica
  <<: *confined
  image: routestream:0.1.0
  pull_policy: never
  env_file: [secrets/replica.env]
  environment:
    ROUTESTREAM_TOKENS: /run/secrets/tokens
    # While nginx waits for a slow reader it answers no ping, and the replica would cancel the solve.
    ROUTESTREAM_KEEPALIVE: 1h
    ROUTESTREAM_GRACE_PERIOD: 20s
    # To let pages of other sites call the HTTP API, name them:
    # ROUTESTREAM_ALLOW_ORIGIN: https://app.example
  stop_grace_period: 25s
  secrets: [tokens]
  mem_limit: 4g
  networks: [serving, store, monitoring]
  depends_on: [redis]
  healthcheck:
    # The image has no HTTP client but bash.
    test:
      - CMD
      - bash
      - -c
      - >-
        exec 3<>/dev/tcp/127.0.0.1/8080 &&
        printf 'GET /readyz HTTP/1.0\r\n\r\n' >&3 &&
        grep -q '^HTTP/1.1 200' <&3
    interval: 5s
    timeout: 3s
    start_period: 2m

services:
  replica-1: *replica
  replica-2: *replica

  proxy:
    <<: *confined
    image: nginx:1.30-alpine
    user: nginx
    volumes: ["./nginx/nginx.conf:/etc/nginx/nginx.conf:ro"]
    # Loopback, because the proxy has no TLS and tokens would cross the network in the clear.
    ports: ["127.0.0.1:50051:50051", "127.0.0.1:8080:8080"]
    networks: [serving]
    depends_on:
      replica-1: {condition: service_healthy}
      replica-2: {condition: service_healthy}

  redis:
    <<: *confined
    image: redis:7.4-alpine
    user: redis
    command:
      - redis-server
      - /run/secrets/redis.conf
      - --dir
      - /data
      - --appendonly
      - "yes"
      # When full, Redis refuses new solves rather than forget accepted ones.
      - --maxmemory
      - 2gb
      - --maxmemory-policy
      - noeviction
    secrets: [redis.conf]
    volumes: ["redis:/data"]
    networks: [store]

  prometheus:
    <<: *confined
    image: prom/prometheus:v3.13.5
    user: nobody
    secrets: [prometheus-token]
    volumes: ["./prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    networks: [monitoring]

  grafana:
    <<: *confined
    image: grafana/grafana:12.4.9
    user: "472"
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/secrets/grafana-password
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/routestream.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
    secrets: [grafana-password]
    volumes:
      - ./grafana/datasource.yml:/etc/grafana/provisioning/datasources/routestream.yml:ro
      - ./grafana/provider.yml:/etc/grafana/provisioning/dashboards/routestream.yml:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    ports: ["127.0.0.1:3000:3000"]
    networks: [monitoring, viewing]

# Ports can be published only from a network that is not internal.
networks:
  serving: {}
  viewing: {}
  store: {internal: true}
  monitoring: {internal: true}

volumes:
  redis: {}
  prometheus: {}
  grafana: {}

secrets:
  tokens: {file: secrets/tokens}
  redis.conf: {file: secrets/redis.conf}
  prometheus-token: {file: secrets/prometheus-token}
  grafana-password: {file: secrets/grafana-password}
