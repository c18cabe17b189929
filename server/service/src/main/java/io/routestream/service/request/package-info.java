/**
 * The border between the API's messages and the solver's model. {@link
 * io.routestream.service.request.CheckedRequest} validates and translates a request and renders its
 * plans; {@link io.routestream.service.request.Evaluations} judges a caller's plan.
 */
@NullMarked
package io.routestream.service.request;

import org.jspecify.annotations.NullMarked;
