/** Models that remember which resources followed a resource, and count nothing. */
@NullMarked
package io.forerun.model.successor;

import org.jspecify.annotations.NullMarked;
