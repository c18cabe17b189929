import com.google.protobuf.util.Durations;
import com.google.protobuf.util.JsonFormat;
import io.grpc.Context;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.MetadataUtils;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.RoutingServiceGrpc;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.SolveResponse;
import io.routestream.v1.Update;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;

/** Streams a solve, and hangs up at the first plan that is good enough. */
public final class Solve {
  private Solve() {}

  public static void main(String[] args) {
    if (args.length != 3) {
      fail("usage: Solve.java HOST:PORT PROBLEM.json GOOD_ENOUGH_COST");
    }
    SolveRequest.Builder request = SolveRequest.newBuilder();
    request.getOptionsBuilder().setTimeLimit(Durations.fromSeconds(60));
    try {
      JsonFormat.parser().merge(Files.readString(Path.of(args[1])), request.getProblemBuilder());
      Plan plan = solve(args[0], request.build(), Double.parseDouble(args[2]));
      for (Route route : plan.getRoutesList()) {
        List<String> stops = route.getVisitsList().stream().map(Visit::getStopId).toList();
        System.out.println("route " + String.join(" ", stops));
      }
      plan.getUnassignedList().forEach(s -> System.out.println("unassigned " + s.getStopId()));
    } catch (IOException | IllegalArgumentException | StatusRuntimeException error) {
      fail(error.toString());
    }
  }

  private static Plan solve(String server, SolveRequest request, double goodEnough) {
    ManagedChannel channel =
        Grpc.newChannelBuilder(server, InsecureChannelCredentials.create())
            .intercept(MetadataUtils.newAttachHeadersInterceptor(headers()))
            // The plan for a very large problem exceeds the default of 4 MiB.
            .maxInboundMessageSize(256 << 20)
            .build();
    Context.CancellableContext call = Context.current().withCancellation();
    Context outer = call.attach();
    try {
      return follow(RoutingServiceGrpc.newBlockingStub(channel).solve(request), goodEnough);
    } finally {
      call.detachAndCancel(outer, null);
      channel.shutdown();
    }
  }

  private static Plan follow(Iterator<SolveResponse> stream, double goodEnough) {
    Plan best = Plan.getDefaultInstance();
    while (stream.hasNext()) {
      Update update = stream.next().getUpdate();
      if (!update.hasPlan()) {
        continue; // A heartbeat, or a place in the queue.
      }
      best = update.getPlan();
      System.out.printf(Locale.ROOT, "cost %.2f%n", best.getCost());
      if (best.getUnassignedRequiredCount() == 0 && best.getCost() <= goodEnough) {
        break;
      }
    }
    return best;
  }

  private static Metadata headers() {
    Metadata headers = new Metadata();
    String token = System.getenv().getOrDefault("ROUTESTREAM_TOKEN", "");
    if (!token.isEmpty()) {
      headers.put(
          Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
    }
    return headers;
  }

  private static void fail(String why) {
    System.err.println(why);
    System.exit(1);
  }
}
