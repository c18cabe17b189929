/** What every reader gives and every writer needs: a request, and how its file speaks of it. */
@NullMarked
package io.routestream.cli.format.model;

import org.jspecify.annotations.NullMarked;
