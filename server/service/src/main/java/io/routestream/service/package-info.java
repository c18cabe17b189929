/**
 * Puts the server together, in its two forms: {@link io.routestream.service.ServeTool} is the
 * command that listens on ports, and {@link io.routestream.service.PrivateService} runs inside the
 * command line. The module is internal; the public API is the proto files.
 */
@NullMarked
package io.routestream.service;

import org.jspecify.annotations.NullMarked;
