/** What every reader gives and every writer needs: a request, and how its file speaks of it. */
@NullMarked
package io.routestream.formats.model;

import org.jspecify.annotations.NullMarked;
