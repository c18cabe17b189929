package io.routestream.service.access;

import java.time.Instant;

/**
 * Stands in for a token where no header can be sent. It lets its bearer follow one solve.
 *
 * @param text fit for a URL; empty on a server without tokens
 * @param expiry after which it opens no new stream
 */
public record Ticket(String text, Instant expiry) {}
