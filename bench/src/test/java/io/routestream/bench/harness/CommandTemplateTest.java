package io.routestream.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class CommandTemplateTest {
  @Test
  void aValueStaysOneWordWhateverItHolds() {
    CommandTemplate template = CommandTemplate.parse(" solver  {instance} --time={seconds}s");
    assertThat(template.fill(Map.of("instance", "my $1 {seconds}.vrp", "seconds", 10)))
        .containsExactly("solver", "my $1 {seconds}.vrp", "--time=10s");
  }

  @Test
  void aMistypedPlaceholderIsNamed() {
    assertThatThrownBy(() -> CommandTemplate.parse("solver {secs}").fill(Map.of("seconds", 1)))
        .hasMessageContaining("{secs}");
  }
}
