/**
 * The HTTP port: probes, metrics, guards against other websites, and requests and responses that
 * hold no thread while they travel. Only this package knows the HTTP server, Jetty.
 */
@NullMarked
package io.routestream.service.http;

import org.jspecify.annotations.NullMarked;
