/** Who is calling: TLS, client certificates and bearer tokens, by the same rules on both ports. */
@NullMarked
package io.routestream.service.access;

import org.jspecify.annotations.NullMarked;
