package io.routestream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import io.grpc.TlsServerCredentials;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CredentialsTest {
  @TempDir Path folder;

  @Test
  void theTokenComesFromItsFileOrElseFromTheEnvironment() throws IOException {
    Map<String, String> environment = Map.of("ROUTESTREAM_TOKEN", "from-environment");
    Path file = Files.writeString(folder.resolve("token"), "from-file\r\n");
    try (ScriptedServer server = new ScriptedServer()) {
      new Invocation(false, environment, "list", server.flag()).exits(0);
      assertThat(server.authorization).isEqualTo("Bearer from-environment");

      new Invocation(false, environment, "list", server.flag(), "--token-file", file).exits(0);
      assertThat(server.authorization).isEqualTo("Bearer from-file");
    }
  }

  @Test
  void aMalformedTokenIsRefusedWithoutBeingShown() throws IOException {
    Path file = Files.writeString(folder.resolve("token"), "dispatch s3cret\n");
    try (ScriptedServer server = new ScriptedServer()) {
      assertThat(Invocation.of("list", server.flag(), "--token-file", file).failsWith(2))
          .contains(file.toString())
          .doesNotContain("s3cret");
    }
  }

  @Test
  void mutualTlsNeedsTrustOnBothSides() throws Exception {
    Path certificate = selfSigned();
    Path key = folder.resolve("key.pem");
    TlsServerCredentials.Builder mutual =
        TlsServerCredentials.newBuilder()
            .keyManager(certificate.toFile(), key.toFile())
            .trustManager(certificate.toFile())
            .clientAuth(TlsServerCredentials.ClientAuth.REQUIRE);
    try (ScriptedServer server = new ScriptedServer(mutual.build())) {
      String trust = "--tls-ca=" + certificate;
      String own = "--tls-cert=" + certificate;

      Invocation.of("list", server.flag(), trust, own, "--tls-key", key).exits(0);

      assertThat(Invocation.of("list", server.flag()).failsWith(1)).contains("cannot reach");
      assertThat(Invocation.of("list", server.flag(), "--tls").failsWith(1)).contains("certifica");
      assertThat(Invocation.of("list", server.flag(), trust).failsWith(1)).contains("cannot reach");
      assertThat(Invocation.of("list", server.flag(), own).failsWith(2)).contains("--tls-key");
      assertThat(Invocation.of("list", server.flag(), own, "--tls-key", certificate).failsWith(2))
          .contains("BEGIN PRIVATE KEY");
    }
  }

  private Path selfSigned() throws InterruptedException {
    String command =
        "openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test"
            + " -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem";
    try {
      Process openssl =
          new ProcessBuilder(command.split(" "))
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      assertThat(openssl.waitFor()).isZero();
      return folder.resolve("cert.pem");
    } catch (IOException e) {
      return abort("needs openssl");
    }
  }
}
