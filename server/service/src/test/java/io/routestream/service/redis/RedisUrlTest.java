package io.routestream.service.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.routestream.service.access.BadSetting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RedisUrlTest {
  @Test
  void everyPartIsReadAndThePasswordIsNeverShown() {
    RedisUrl url = RedisUrl.parse("rediss://app:s%40c:r+t@[::1]:7000/3");

    assertThat(url).isEqualTo(new RedisUrl(true, "::1", 7000, 3, "app", "s@c:r+t"));
    assertThat(url).hasToString("rediss://[::1]:7000/3");
    assertThat(RedisUrl.parse("redis://my_redis/"))
        .isEqualTo(new RedisUrl(false, "my_redis", 6379, 0, null, null));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "localhost:6379",
        "http://:secret@localhost",
        "redis://secret@localhost",
        "redis://:secret@",
        "redis://:secret",
        "redis://:se cret@localhost",
        "redis://:secret%@localhost",
        "redis://:secret/1@localhost",
        "redis://:secret@localhost:99999",
        "redis://:secret@localhost/one",
        "redis://localhost?password=secret",
        "redis://app:secret:localhost:6379"
      })
  void aMalformedOneIsRefusedWithoutBeingQuoted(String text) {
    assertThatThrownBy(() -> RedisUrl.parse(text))
        .isInstanceOf(BadSetting.class)
        .hasMessageStartingWith("--redis: expected redis://")
        .hasMessageNotContaining("cret");
  }
}
