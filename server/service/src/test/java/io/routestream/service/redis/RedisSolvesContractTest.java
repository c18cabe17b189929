package io.routestream.service.redis;

import io.routestream.service.solves.Retention;
import io.routestream.service.solves.Solves;
import io.routestream.service.solves.SolvesContract;
import io.routestream.service.solves.TestEngine;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The second way to the solves is another replica, which runs none of them. */
class RedisSolvesContractTest extends SolvesContract {
  @RegisterExtension final TestCluster cluster = new TestCluster();

  @Override
  protected List<Solves> open(TestEngine local, Retention retention) {
    RedisSettings sharing =
        new RedisSettings(cluster.redis().url(), null, TestCluster.LONG_LEASE, retention);
    return List.of(
        cluster.add(local, sharing).taking().solves(),
        cluster.add(TestEngine.withPlaces(1, 2), sharing).solves());
  }
}
