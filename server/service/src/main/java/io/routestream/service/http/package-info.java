/** The HTTP port: probes, metrics, and a site for people behind guards against other websites. */
@NullMarked
package io.routestream.service.http;

import org.jspecify.annotations.NullMarked;
