/** In a cluster, brings each request to the node that owns its stream. */
@NullMarked
package io.forerun.api.routing;

import org.jspecify.annotations.NullMarked;
