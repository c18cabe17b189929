# The build context is the distribution, client-cli/target/routestream.
FROM eclipse-temurin:25-jre

COPY LICENSE /opt/routestream/
COPY bin/* /opt/routestream/bin/
COPY lib/*.jar /opt/routestream/lib/
RUN /opt/routestream/bin/routestream-prepare

# On this address the server refuses to start until it is told how callers authenticate.
ENV ROUTESTREAM_BIND=0.0.0.0
ENV ROUTESTREAM_LOG_FORMAT=json
ENV ROUTESTREAM_MAP_CACHE=/tmp/routestream-maps
ENV JAVA_OPTS="-XX:+ExitOnOutOfMemoryError"

# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
EXPOSE 50051 8080
ENTRYPOINT ["/opt/routestream/bin/routestream"]
CMD ["serve"]
