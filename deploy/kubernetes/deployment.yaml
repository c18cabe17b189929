apiVersion: apps/v1
kind: Deployment
metadata:
  name: routestream
spec:
  # The number of replicas is left to the autoscaler.
  selector:
    matchLabels:
      app.kubernetes.io/name: routestream
  strategy:
    type: RollingUpdate
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  template:
    metadata:
      labels:
        app.kubernetes.io/name: routestream
    spec:
      # Or the Service would set ROUTESTREAM_PORT to a URL, and the server would refuse to start.
      enableServiceLinks: false
      automountServiceAccountToken: false
      # Longer than ROUTESTREAM_GRACE_PERIOD, so that the server is never killed in mid-drain.
      terminationGracePeriodSeconds: 35
      securityContext:
        runAsNonRoot: true
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: routestream
      containers:
        - name: server
          image: routestream:0.1.0
          ports:
            - name: grpc
              containerPort: 50051
            - name: http
              containerPort: 8080
          env:
            - name: ROUTESTREAM_TOKENS
              value: /run/secrets/routestream/tokens
            - name: ROUTESTREAM_REDIS
              valueFrom:
                secretKeyRef:
                  name: routestream
                  key: redis-url
            - name: ROUTESTREAM_CORES
              value: "2"
            # Calls still arrive for a moment after SIGTERM, until every proxy has heard of it.
            - name: ROUTESTREAM_DRAIN_DELAY
              value: 5s
            - name: ROUTESTREAM_GRACE_PERIOD
              value: 30s
            # The sites whose pages may call the HTTP API, separated by commas.
            - name: ROUTESTREAM_ALLOW_ORIGIN
              value: ""
          resources:
            requests:
              cpu: "2"
              memory: 4Gi
            limits:
              # One more than the searching cores, so that streams and probes are not throttled.
              cpu: "3"
              memory: 4Gi
          # Health is NOT_SERVING during the warm-up; the other probes wait for this one.
          startupProbe:
            grpc:
              port: 50051
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 60
          readinessProbe:
            grpc:
              port: 50051
            periodSeconds: 5
            timeoutSeconds: 3
            failureThreshold: 2
          # Health is NOT_SERVING during the drain too, so this allows more than a whole drain.
          livenessProbe:
            grpc:
              port: 50051
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: tokens
              mountPath: /run/secrets/routestream
              readOnly: true
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: tokens
          secret:
            secretName: routestream
            items:
              - key: tokens
                path: tokens
        - name: tmp
          emptyDir:
            sizeLimit: 64Mi
