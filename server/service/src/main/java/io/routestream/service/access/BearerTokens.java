package io.routestream.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Named bearer tokens. Only digests are kept, so the time that a look-up takes gives none away. */
public final class BearerTokens {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9._@-]{1,64}");
  private static final Pattern TOKEN = Pattern.compile("[!-~]{16,512}");

  private static final Pattern TICKET =
      Pattern.compile("([0-9a-f]{16})\\.([0-9]{1,12})\\.[0-9a-f]{64}");

  private final Reloadable<Table> table;

  private record Table(Map<HashCode, Caller> callers, Map<String, HashCode> digestsByKeyId) {
    Table(Map<HashCode, Caller> callers) {
      this(Map.copyOf(callers), Maps.uniqueIndex(callers.keySet(), BearerTokens::keyId));
    }
  }

  private BearerTokens(Reloadable<Table> table) {
    this.table = table;
  }

  public static BearerTokens of(Caller caller, String token) {
    return new BearerTokens(
        new Reloadable<>(List.of(), none -> new Table(Map.of(digest(token), caller))));
  }

  /** Reads lines of {@code NAME TOKEN [operator]}. No message quotes from the file. */
  public static BearerTokens read(Path file) {
    return new BearerTokens(
        new Reloadable<>(
            List.of(SettingFile.read("--tokens", file)), files -> parse(files.get(0))));
  }

  void poll() {
    table.poll();
  }

  private static Table parse(SettingFile file) {
    List<String> lines = file.text().replace("\uFEFF", "").lines().toList();
    Map<HashCode, Caller> callers = new HashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String[] words = line.split("\\s+", -1);
      String fault = fault(words);
      if (fault == null
          && callers.put(digest(words[1]), new Caller(words[0], words.length == 3)) != null) {
        fault = "the token is on an earlier line too";
      }
      if (fault != null) {
        throw file.refusal(", line " + (i + 1) + ": " + fault);
      }
    }
    if (callers.isEmpty()) {
      throw file.refusal(" holds no token");
    }
    return new Table(callers);
  }

  @Nullable Caller holder(String token) {
    return table.current().callers().get(digest(token));
  }

  /**
   * Signed with the token's digest. So every replica that has the token accepts the ticket, and
   * none does once the token is withdrawn.
   */
  String ticket(String token, String solveId, Instant expiry) {
    return signed(digest(token), solveId, expiry.getEpochSecond());
  }

  @Nullable Caller ticketHolder(String ticket, String solveId, Instant now) {
    Table tokens = table.current();
    Matcher parts = TICKET.matcher(ticket);
    HashCode digest = parts.matches() ? tokens.digestsByKeyId().get(parts.group(1)) : null;
    if (digest == null) {
      return null;
    }
    long expiry = Long.parseLong(parts.group(2));
    byte[] genuine = signed(digest, solveId, expiry).getBytes(UTF_8);
    return MessageDigest.isEqual(genuine, ticket.getBytes(UTF_8)) && now.getEpochSecond() < expiry
        ? tokens.callers().get(digest)
        : null;
  }

  private static String signed(HashCode digest, String solveId, long expiry) {
    return keyId(digest) + "." + expiry + "." + mac(digest, "watch " + expiry + " " + solveId);
  }

  private static String keyId(HashCode digest) {
    return mac(digest, "key id").substring(0, 16);
  }

  private static String mac(HashCode digest, String text) {
    return Hashing.hmacSha256(digest.asBytes()).hashString(text, UTF_8).toString();
  }

  private static @Nullable String fault(String[] words) {
    if (words.length != 2 && !(words.length == 3 && words[2].equals("operator"))) {
      return "expected NAME TOKEN, or NAME TOKEN operator";
    }
    if (!NAME.matcher(words[0]).matches()) {
      return "a name is at most 64 letters, digits and . _ @ -";
    }
    return TOKEN.matcher(words[1]).matches() ? null : "a token is 16 to 512 ASCII characters";
  }

  private static HashCode digest(String token) {
    return Hashing.sha256().hashString(token, UTF_8);
  }
}
