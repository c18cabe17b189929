/**
 * Tests of the packaged product, as real processes. {@code Product} starts a command, {@code
 * PackagedServer} a server, and {@code Program} anything else.
 */
package io.routestream.product;
