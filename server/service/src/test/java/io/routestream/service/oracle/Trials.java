package io.routestream.service.oracle;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import io.routestream.v1.Problem;
import io.routestream.v1.SolveRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;

/** Tries a property on seeded requests. {@code -Dtrials=20} tries twenty times as many. */
public final class Trials {
  private Trials() {}

  /** A failure lists the seeds that failed, and shows the smallest of their requests as JSON. */
  public static void forAll(
      int count,
      Function<Random, SolveRequest.Builder> generator,
      Consumer<SolveRequest> property) {
    List<Integer> failed = new ArrayList<>();
    SolveRequest smallest = null;
    Throwable cause = null;
    for (int seed = 0; seed < count * Integer.getInteger("trials", 1); seed++) {
      // Random's first draws hardly differ between neighbouring seeds.
      SolveRequest request =
          generator.apply(new Random(new SplittableRandom(seed).nextLong())).build();
      try {
        property.accept(request);
      } catch (AssertionError | RuntimeException failure) {
        failed.add(seed);
        if (smallest == null || request.getSerializedSize() < smallest.getSerializedSize()) {
          smallest = request;
          cause = failure;
        }
      }
    }
    if (smallest != null) {
      throw new AssertionError("seeds " + failed + " fail; the smallest: " + json(smallest), cause);
    }
  }

  /** A request with a random seed and one or two threads. */
  public static SolveRequest.Builder request(Random random, Problem problem, int iterations) {
    SolveRequest.Builder request = SolveRequest.newBuilder().setProblem(problem);
    request
        .getOptionsBuilder()
        .setIterationLimit(iterations)
        .setSeed(random.nextInt(1000))
        .setThreads(random.nextInt(1, 3));
    return request;
  }

  /** A request that mixes all features, warm starts and locks among them. */
  public static SolveRequest.Builder mixed(Random random, int stops, int iterations) {
    Problem problem = RandomProblem.mixed(random, stops);
    SolveRequest.Builder request = request(random, problem, iterations);
    if (random.nextInt(3) == 0) {
      request.getStartBuilder().setPlan(RandomPlans.careless(random, problem));
    }
    if (random.nextInt(3) == 0) {
      request.getStartBuilder().addAllLockedRoutes(RandomPlans.locks(random, problem));
    }
    return request;
  }

  private static String json(SolveRequest request) {
    try {
      return JsonFormat.printer().omittingInsignificantWhitespace().print(request);
    } catch (InvalidProtocolBufferException unprintable) {
      throw new IllegalStateException(unprintable);
    }
  }
}
