package io.routestream.cli;

import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.TlsChannelCredentials;
import io.routestream.v1.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say which server to call, and how to prove who calls. */
final class ServerOptions {
  private static final String TOKEN_VARIABLE = "ROUTESTREAM_TOKEN";

  /** More than any bundle of certificates; a wrong path may name a file without end. */
  private static final int LARGEST_CREDENTIAL = 4 << 20;

  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      converter = Address.Parser.class,
      description =
          "The server to call. Default: a private one for solve and check; 127.0.0.1:50051 for"
              + " list, watch, revise, stop and --detach.")
  private @Nullable Address address;

  @Option(names = "--tls", description = "Use TLS, trusting the authorities that Java trusts.")
  private boolean tls;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "Use TLS, trusting the certificates in this PEM file.")
  private @Nullable Path authority;

  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Use mutual TLS, with this PEM certificate chain.")
  private @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "The certificate's private key, as unencrypted PKCS #8 PEM.")
  private @Nullable Path key;

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Send the bearer token in this file. Default: " + TOKEN_VARIABLE + ", if set.")
  private @Nullable Path tokenFile;

  /** Connects to the server that was named, or else starts a private one for the problem. */
  Connection connectOrStart(Console console, RoadOptions roads, Problem problem) {
    if (address != null) {
      roads.requireNoOwnRoads();
      return connect(console);
    }
    if (usesTls() || tokenFile != null) {
      throw new Failure(Exit.BAD_INPUT, "TLS and token flags need --server");
    }
    return PrivateServer.connect(roads.serverFlags(problem), console);
  }

  /** Connects to the server that was named, or else to where {@code serve} listens by default. */
  Connection connect(Console console) {
    Address target = address == null ? Address.DEFAULT : address;
    Optional<String> token = token(console);
    if (token.isPresent() && !usesTls() && !target.isLoopback()) {
      console.note("the token goes to " + target + " unencrypted; consider --tls");
    }
    return RemoteServer.connect(target, credentials(), token);
  }

  boolean isGiven() {
    return address != null;
  }

  private boolean usesTls() {
    return tls || authority != null || certificate != null || key != null;
  }

  private ChannelCredentials credentials() {
    if (!usesTls()) {
      return InsecureChannelCredentials.create();
    }
    TlsChannelCredentials.Builder credentials = TlsChannelCredentials.newBuilder();
    try {
      if (authority != null) {
        credentials.trustManager(pem(authority, "CERTIFICATE"));
      }
      if (certificate != null && key != null) {
        credentials.keyManager(pem(certificate, "CERTIFICATE"), pem(key, "PRIVATE KEY"));
      } else if (certificate != null || key != null) {
        throw new Failure(Exit.BAD_INPUT, "--tls-cert and --tls-key go together");
      }
    } catch (IOException e) {
      throw new Failure(Exit.BAD_INPUT, "cannot read the TLS files: " + Failure.reason(e));
    }
    return credentials.build();
  }

  private static InputStream pem(Path file, String label) {
    String text = read(file);
    if (!text.contains("-----BEGIN " + label + "-----")) {
      throw new Failure(Exit.BAD_INPUT, file + ": expected PEM with a 'BEGIN " + label + "' line");
    }
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }

  private Optional<String> token(Console console) {
    String token =
        tokenFile == null
            ? console.environment().getOrDefault(TOKEN_VARIABLE, "")
            : read(tokenFile);
    if (tokenFile == null && token.isEmpty()) {
      return Optional.empty();
    }
    if (!token.strip().matches("\\p{Graph}+")) {
      String source = tokenFile == null ? TOKEN_VARIABLE : tokenFile.toString();
      throw new Failure(
          Exit.BAD_INPUT, source + ": expected a token alone, in ASCII without spaces");
    }
    return Optional.of(token.strip());
  }

  private static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(LARGEST_CREDENTIAL), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new Failure(Exit.BAD_INPUT, "cannot read " + file + ": " + Failure.reason(e));
    }
  }
}
