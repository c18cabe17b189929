package io.routestream.bench.harness;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SampleTest {
  @Test
  void percentilesTakeTheNearestRank() {
    Sample sample = new Sample();
    for (int value = 200; value >= 1; value--) {
      sample.add(value);
    }
    assertThat(sample.median()).isEqualTo(100);
    assertThat(sample.percentile(99)).isEqualTo(198);
    assertThat(sample.max()).isEqualTo(200);
  }

  @Test
  void theNinetyNinthPercentileOfAFewValuesIsTheWorst() {
    Sample sample = new Sample();
    sample.add(7);
    sample.add(3);
    assertThat(sample.percentile(99)).isEqualTo(7);
  }
}
