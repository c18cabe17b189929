# This balances connections. To balance calls, put a gateway or mesh that speaks gRPC in front.
# A Service buffers nothing and ends no stream. What stands in front of it must do neither.
apiVersion: v1
kind: Service
metadata:
  name: routestream
spec:
  selector:
    app.kubernetes.io/name: routestream
  ports:
    - name: grpc
      port: 50051
      targetPort: grpc
      appProtocol: kubernetes.io/h2c
    - name: http
      port: 8080
      targetPort: http
      appProtocol: http
