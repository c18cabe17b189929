/**
 * The dashboard: the page's files, which lie among this package's resources, the JSON that the page
 * polls, and the reading of the files that it uploads.
 */
@NullMarked
package io.routestream.service.dashboard;

import org.jspecify.annotations.NullMarked;
