package io.routestream.service.redis;

import io.routestream.service.solves.RevisionsContract;
import io.routestream.service.solves.Solves;
import io.routestream.service.solves.TestEngine;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The second way to the solves is another replica, which runs none of them. */
class RedisRevisionsContractTest extends RevisionsContract {
  @RegisterExtension final TestCluster cluster = new TestCluster();

  @Override
  protected List<Solves> open(TestEngine local) {
    return List.of(cluster.add(local).taking().solves(), cluster.add().solves());
  }
}
