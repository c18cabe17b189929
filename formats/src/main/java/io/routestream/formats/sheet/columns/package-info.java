/**
 * Which column of a sheet means what. The user's choice goes first, then a role's own names, and
 * then the words within a heading, if the column's cells bear them out.
 */
@NullMarked
package io.routestream.formats.sheet.columns;

import org.jspecify.annotations.NullMarked;
