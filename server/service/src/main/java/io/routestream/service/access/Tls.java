package io.routestream.service.access;

import java.nio.file.Path;
import java.security.cert.Certificate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManager;
import javax.net.ssl.TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * The server's identity and its clients' authorities, for both ports. The two are reloaded apart,
 * so that a broken file of authorities does not hold up a renewed certificate.
 */
public final class Tls {
  private final Reloadable<List<KeyManager>> identity;
  private final @Nullable Reloadable<ClientAuthorities> authorities;
  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();

  private Tls(Path certificates, Path key, @Nullable Path clientAuthorities) {
    identity =
        new Reloadable<>(
            List.of(
                SettingFile.read("--tls-cert", certificates), SettingFile.read("--tls-key", key)),
            files -> Pem.identity(files.get(0), files.get(1)));
    authorities =
        clientAuthorities == null
            ? null
            : new Reloadable<>(
                List.of(SettingFile.read("--tls-client-ca", clientAuthorities)),
                files -> new ClientAuthorities(files.get(0)));
  }

  /** Reads PEM files. */
  public static Tls read(Path certificates, Path key, @Nullable Path clientAuthorities) {
    return new Tls(certificates, key, clientAuthorities);
  }

  /** The key and chain that are now in force. */
  public List<KeyManager> identity() {
    return identity.current();
  }

  /** What now vouches for clients' certificates; empty when none is asked for. */
  public List<TrustManager> clientTrust() {
    return authorities == null ? List.of() : List.of(authorities.current().trust());
  }

  /** Whether clients must show a certificate. This never changes. */
  public boolean mutual() {
    return authorities != null;
  }

  /**
   * Runs the listener after each reload. A port then makes a new TLS context: an old one would go
   * on naming the old authorities to clients, and resuming the sessions that they let in.
   */
  public void onReload(Runnable listener) {
    listeners.add(listener);
  }

  boolean trusts(Certificate[] chain) {
    return authorities != null && authorities.current().vouchFor(chain);
  }

  void poll() {
    boolean newIdentity = identity.poll();
    boolean newAuthorities = authorities != null && authorities.poll();
    if (newIdentity || newAuthorities) {
      listeners.forEach(Runnable::run);
    }
  }
}
