/**
 * The command line. A command reads its files, sends a request over a {@code Connection}, shows the
 * stream through a {@code Progress} and hands the best plan to a {@code Destination}. The server is
 * known only by its API, even when it runs in this process.
 */
@NullMarked
package io.routestream.cli;

import org.jspecify.annotations.NullMarked;
