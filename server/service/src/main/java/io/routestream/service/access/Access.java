package io.routestream.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Locale;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/**
 * The rules for getting in. A caller must have all that is set up; where there are tokens, the
 * token says who it is.
 */
public record Access(@Nullable Tls tls, @Nullable BearerTokens tokens) {
  public static final Access OPEN = new Access(null, null);

  /** Long enough to connect again after a break, and short for a URL that ends up in a log. */
  private static final Duration TICKET_LIFE = Duration.ofMinutes(5);

  /** Whether callers must prove who they are, and so can be told apart. No reload changes it. */
  public boolean authenticates() {
    return tokens != null || (tls != null && tls.mutual());
  }

  /** The caller behind a connection and an authorization header, or else UNAUTHENTICATED. */
  public Caller identify(@Nullable SSLSession session, @Nullable String authorization) {
    Caller certified = tls != null && tls.mutual() ? certified(tls, session) : Caller.ANYONE;
    if (tokens == null) {
      if (!certified.operator() && certified.name().isEmpty()) {
        throw refusal("the client certificate needs a subject, to tell its holder from others");
      }
      return certified;
    }
    if (authorization == null) {
      throw refusal("this server needs a token, sent as the header authorization: Bearer TOKEN");
    }
    Caller holder = tokens.holder(token(authorization));
    if (holder == null) {
      throw refusal("the token is not one of this server's");
    }
    return holder;
  }

  /** A ticket to a solve, for a caller that {@link #identify} has let in with this header. */
  public Ticket ticket(@Nullable String authorization, String solveId, Instant now) {
    Instant expiry = now.plus(TICKET_LIFE).truncatedTo(ChronoUnit.SECONDS);
    return new Ticket(
        tokens == null || authorization == null
            ? ""
            : tokens.ticket(token(authorization), solveId, expiry),
        expiry);
  }

  /** Like {@link #identify}, with a ticket to a solve in place of the token. */
  public Caller redeem(@Nullable SSLSession session, String ticket, String solveId, Instant now) {
    if (tokens == null) {
      return identify(session, null);
    }
    if (tls != null && tls.mutual()) {
      certified(tls, session);
    }
    Caller holder = tokens.ticketHolder(ticket, solveId, now);
    if (holder == null) {
      throw refusal("the ticket has expired, or is not one for this solve; ask for a new one");
    }
    return holder;
  }

  private static Caller certified(Tls tls, @Nullable SSLSession session) {
    try {
      if (session == null) {
        throw new SSLPeerUnverifiedException("not a TLS connection");
      }
      if (!tls.trusts(session.getPeerCertificates())) {
        throw refusal("this server no longer accepts the client certificate");
      }
      return new Caller(session.getPeerPrincipal().getName(), false);
    } catch (SSLPeerUnverifiedException unverified) {
      throw refusal("this server needs a client certificate");
    }
  }

  /** A browser cannot be made to send a bearer token, so it sends one as a Basic password. */
  private static String token(String authorization) {
    String[] words = authorization.strip().split(" +", 2);
    String credentials = words.length == 2 ? words[1] : "";
    return switch (words[0].toLowerCase(Locale.ROOT)) {
      case "bearer" -> credentials;
      case "basic" -> password(credentials);
      default -> "";
    };
  }

  private static String password(String credentials) {
    try {
      String pair = new String(Base64.getDecoder().decode(credentials), UTF_8);
      return pair.substring(pair.indexOf(':') + 1);
    } catch (IllegalArgumentException malformed) {
      return "";
    }
  }

  private static StatusRuntimeException refusal(String why) {
    return Status.UNAUTHENTICATED.withDescription(why).asRuntimeException();
  }
}
