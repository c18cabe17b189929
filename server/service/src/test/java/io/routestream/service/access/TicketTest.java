package io.routestream.service.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class TicketTest {
  private static final Caller BAKERY = new Caller("bakery", false);
  private static final String TOKEN = "token-of-the-bakery";
  private static final Instant NOW = Instant.parse("2026-03-02T08:00:00Z");

  private final Ticket ticket = serverWith(TOKEN).ticket("Bearer " + TOKEN, "a", NOW);

  @Test
  void everyServerWithTheTokenTakesItUntilItExpires() {
    Instant late = ticket.expiry().minusMillis(1);

    assertThat(ticket.expiry()).isEqualTo("2026-03-02T08:05:00Z");
    assertThat(serverWith(TOKEN).redeem(null, ticket.text(), "a", late)).isEqualTo(BAKERY);
    assertRefused(TOKEN, ticket.text(), ticket.expiry());
  }

  @Test
  void itIsWithdrawnWithItsToken() {
    assertRefused("new-token-of-the-bakery", ticket.text(), NOW);
  }

  @Test
  void noCharacterOfItCanBeChanged() {
    for (int i = 0; i < ticket.text().length(); i++) {
      char[] changed = ticket.text().toCharArray();
      changed[i] = changed[i] == '9' ? '8' : '9';
      assertRefused(TOKEN, new String(changed), NOW);
    }
  }

  private static void assertRefused(String token, String ticket, Instant now) {
    assertThatThrownBy(() -> serverWith(token).redeem(null, ticket, "a", now))
        .hasMessageStartingWith("UNAUTHENTICATED");
  }

  private static Access serverWith(String token) {
    return new Access(null, BearerTokens.of(BAKERY, token));
  }
}
