package io.routestream.service;

import io.grpc.ChannelCredentials;
import io.grpc.TlsChannelCredentials;
import io.routestream.service.access.Tls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import javax.net.SocketFactory;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * Certificates made by OpenSSL. The authority "ca" vouches for "server", "alice" and "bob"; for
 * "forged", which claims to be alice, another authority of the same name does.
 */
public record Certificates(Path folder) {
  public static Certificates in(Path folder) throws IOException {
    Certificates made = new Certificates(folder);
    made.make("ca", "ca", "");
    made.make("other-ca", "ca", "");
    made.make("server", "server", signedBy("ca") + " -addext subjectAltName=IP:127.0.0.1");
    made.make("alice", "alice", signedBy("ca"));
    made.make("bob", "bob", signedBy("ca"));
    made.make("forged", "alice", signedBy("other-ca"));
    return made;
  }

  /** Only "ca", which has another name, "alice", and "server", whose key is of another kind. */
  static Certificates ofAnotherAuthority(Path folder) throws IOException {
    Certificates made = new Certificates(Files.createDirectory(folder));
    made.make("ca", "another-ca", "");
    made.make("alice", "alice", signedBy("ca"));
    Tools.run(
        folder,
        "openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=server -keyout server.key"
            + " -out server.pem -addext subjectAltName=IP:127.0.0.1"
            + signedBy("ca"),
        "");
    return made;
  }

  public Path certificate(String name) {
    return folder.resolve(name + ".pem");
  }

  public Path key(String name) {
    return folder.resolve(name + ".key");
  }

  /** Trusts the server, and shows the holder's certificate, if there is a holder. */
  ChannelCredentials credentials(@Nullable String holder) throws IOException {
    TlsChannelCredentials.Builder credentials =
        TlsChannelCredentials.newBuilder().trustManager(certificate("ca").toFile());
    if (holder != null) {
      credentials.keyManager(certificate(holder).toFile(), key(holder).toFile());
    }
    return credentials.build();
  }

  /** The same for the HTTP port. */
  SocketFactory sockets(@Nullable String holder) throws GeneralSecurityException {
    String name = holder == null ? "ca" : holder;
    Tls tls = Tls.read(certificate(name), key(name), certificate("ca"));
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(
        holder == null ? null : tls.identity().toArray(KeyManager[]::new),
        tls.clientTrust().toArray(TrustManager[]::new),
        null);
    return context.getSocketFactory();
  }

  private void make(String name, String subject, String more) throws IOException {
    Tools.run(
        folder,
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2"
            + " -subj /CN=%s -keyout %s.key -out %s.pem%s".formatted(subject, name, name, more),
        "");
  }

  private static String signedBy(String authority) {
    return " -CA %s.pem -CAkey %s.key -addext basicConstraints=CA:FALSE"
        .formatted(authority, authority);
  }
}
