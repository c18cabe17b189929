/**
 * The dashboard: the page's files, which lie among this package's resources, and the JSON that the
 * page polls.
 */
@NullMarked
package io.routestream.service.dashboard;

import org.jspecify.annotations.NullMarked;
