package io.routestream.service.redis;

import io.routestream.service.solves.Retention;
import io.routestream.service.solves.Solves;
import io.routestream.service.solves.SolvesContract;
import io.routestream.service.solves.TestMachine;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The second way to the solves is another replica, which runs none of them. */
class RedisSolvesContractTest extends SolvesContract {
  @RegisterExtension final Fleet fleet = new Fleet();

  @Override
  protected List<Solves> open(TestMachine machine, Retention retention) {
    Sharing sharing = new Sharing(fleet.redis().url(), Fleet.LONG_LEASE, retention);
    return List.of(
        fleet.add(machine, sharing).taking().solves(),
        fleet.add(TestMachine.withPlaces(1, 2), sharing).solves());
  }
}
