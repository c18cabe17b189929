package io.routestream.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.routestream.service.access.BadSetting;
import io.routestream.service.engine.CallerLimits;
import io.routestream.service.telemetry.LogFormat;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** These read settings and listen nowhere. */
class SettingsTest {
  @TempDir Path folder;

  @Test
  void byDefaultOnlyThisMachineGetsIn() {
    ServeOptions options = ServeTool.parse(Map.of());

    assertThat(options.address().isLoopbackAddress()).isTrue();
    assertThat(options.access().authenticates()).isFalse();
  }

  @Test
  void theEnvironmentSetsWhatNoFlagDoes() {
    ServeOptions options =
        ServeTool.parse(
            Map.of(
                "ROUTESTREAM_MAX_STOPS", "7",
                "ROUTESTREAM_MAX_QUEUED", "8",
                "ROUTESTREAM_MAX_MESSAGE_SIZE", "1.5MiB",
                "ROUTESTREAM_RETENTION", "90m",
                "ROUTESTREAM_LOG_FORMAT", "json",
                "ROUTESTREAM_ALLOWED_HOST", "a,b",
                "ROUTESTREAM_NO_WARM_UP", "true",
                "ROUTESTREAM_TOKENS", "/a${b}$$c",
                "ROUTESTREAM_CORES", "",
                "ROUTESTREAM_PORT", "tcp://not-a-port"),
            "--max-queued=9",
            "--port=1");

    assertThat(options.maxStops).isEqualTo(7);
    assertThat(options.maxQueued).isEqualTo(9);
    assertThat(options.port).isEqualTo(1);
    assertThat(options.maxMessageSize).isEqualTo(3 << 19);
    assertThat(options.retention).isEqualTo(Duration.ofMinutes(90));
    assertThat(options.logFormat).isEqualTo(LogFormat.JSON);
    assertThat(options.allowedHosts).containsExactly("a", "b");
    assertThat(options.noWarmUp).isTrue();
    assertThat(options.tokens).hasToString("/a${b}$$c");
    assertThat(options.cores).isEqualTo(Runtime.getRuntime().availableProcessors());
  }

  @Test
  void eachLimitForCallersReachesItsOwnField() {
    ServeOptions options =
        ServeTool.parse(
            Map.of("ROUTESTREAM_CALLER_CORES", "1", "ROUTESTREAM_CALLER_MEMORY", "5MiB"),
            "--caller-max-running=2",
            "--caller-max-queued=3",
            "--caller-max-watchers=4",
            "--caller-retention-memory=6MiB");

    assertThat(options.limits().perCaller())
        .isEqualTo(new CallerLimits(1, 2, 3, 4, 5 << 20, 6 << 20));
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aSwitchThatIsGivenIsOnWhateverItsVariableSays(String variable) {
    assertThat(ServeTool.parse(Map.of("ROUTESTREAM_NO_WARM_UP", variable), "--no-warm-up").noWarmUp)
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({"ROUTESTREAM_RETENTION, soon", "ROUTESTREAM_ALLOW_UNAUTHENTICATED, perhaps"})
  void aBadVariableIsNamed(String variable, String value) {
    assertThatThrownBy(() -> ServeTool.parse(Map.of(variable, value)))
        .isInstanceOf(BadSetting.class)
        .hasMessageContainingAll(variable, value);
  }

  @ParameterizedTest
  @CsvSource({
    "--port=65536",
    "--port=8080",
    "--http-port=-1",
    "--cores=0",
    "--cores=many",
    "--max-running=0",
    "--max-queued=-1",
    "--max-threads=0",
    "--max-stops=0",
    "--caller-cores=0",
    "--caller-max-running=0",
    "--caller-max-queued=-1",
    "--caller-max-watchers=-1",
    "--caller-memory=1KiB",
    "--caller-retention-memory=much",
    "--max-watchers=-1",
    "--max-message-size=3GiB",
    "--max-message-size=1MB",
    "--max-solve-time=0",
    "--retention=-1s",
    "--retention=99999999d",
    "--retention-memory=9999GiB",
    "--transfer-timeout=0",
    "--heartbeat=1ms",
    "--keepalive=1ms",
    "--drain-delay=20s",
    "--log-format=xml",
    "--tls-cert=a.pem",
    "--tls-client-ca=a.pem",
    "--tokens=absent",
    "--colour=red"
  })
  void aBadFlagIsNamed(String flag) {
    assertThatThrownBy(() -> ServeTool.parse(Map.of(), flag).access())
        .isInstanceOf(BadSetting.class)
        .hasMessageContaining(flag.substring(0, flag.indexOf('=')))
        .hasMessageNotContaining("Exception");
  }

  @ParameterizedTest
  @CsvSource({
    "*",
    "null",
    "app.example",
    "https://*.example",
    "https://app.example/page",
    "http://"
  })
  void whatIsNotOneOriginIsRefused(String origin) {
    assertThatThrownBy(() -> ServeTool.parse(Map.of(), "--allow-origin", origin).browserRules())
        .isInstanceOf(BadSetting.class)
        .hasMessageContainingAll("--allow-origin", origin);
  }

  @ParameterizedTest
  @CsvSource({
    "redis://127.0.0.1, --redis-tls-ca=a.pem, need a rediss:// URL",
    "rediss://127.0.0.1, --redis-tls-cert=a.pem, go together",
    "rediss://127.0.0.1, --redis-tls-ca=absent, --redis-tls-ca: cannot read absent"
  })
  void filesForRedisThatCannotBeUsedAreRefused(String url, String flag, String message) {
    assertThatThrownBy(() -> ServeTool.parse(Map.of(), "--redis=" + url, flag).sharing())
        .isInstanceOf(BadSetting.class)
        .hasMessageContaining(message);
  }

  @Test
  void listeningBeyondLoopbackTakesAuthenticationOrAFlag() throws IOException {
    String open = "--bind=0.0.0.0";

    assertThatThrownBy(() -> ServeTool.parse(Map.of(), open).access())
        .hasMessageContaining("--allow-unauthenticated");
    assertThat(ServeTool.parse(Map.of(), open, "--allow-unauthenticated").access().authenticates())
        .isFalse();
    assertThat(ServeTool.parse(Map.of(), open, TokensTest.flag(folder)).access().authenticates())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "secret-0123456789abcdef, line 1: expected NAME TOKEN",
    "|a secret, line 2: a token is 16",
    "a secret-0123456789abcdef admin, line 1: expected NAME TOKEN",
    "a/b secret-0123456789abcdef, line 1: a name is",
    "a secret-0123456789abcdef|b secret-0123456789abcdef, line 2: the token is on an earlier line",
    "|# secret, holds no token"
  })
  void aBadTokenFileIsRefusedWithoutBeingQuoted(String lines, String message) throws IOException {
    Path file = Files.writeString(folder.resolve("tokens"), lines.replace('|', '\n'));

    assertThatThrownBy(() -> ServeTool.parse(Map.of(), "--tokens=" + file).access())
        .hasMessageContaining(message)
        .hasMessageNotContaining("secret");
  }

  @Test
  void theCommandGivesHelpOrOneLineAndItsExitCode() {
    ToolProvider serve = ToolProvider.findFirst("routestream-serve").orElseThrow();
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();

    assertThat(serve.run(new PrintWriter(out), new PrintWriter(err), "--help")).isZero();
    assertThat(serve.run(new PrintWriter(out), new PrintWriter(err), "--cores=0")).isEqualTo(2);

    assertThat(out.toString()).contains("--max-stops", "ROUTESTREAM_MAX_STOPS");
    assertThat(err.toString().lines()).containsExactly("routestream: --cores must be at least 1");
  }

  @Test
  void theManualHasEveryFlag() throws IOException {
    String manual = Files.readString(Path.of("../../docs/operations.md"));

    assertThat(new CommandLine(new ServeOptions()).getCommandSpec().options())
        .allSatisfy(flag -> assertThat(manual).contains("`" + flag.longestName()));
  }
}
