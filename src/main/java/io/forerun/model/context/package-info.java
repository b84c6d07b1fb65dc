/** Models that count what followed each context: the three tries, and the graph. */
@NullMarked
package io.forerun.model.context;

import org.jspecify.annotations.NullMarked;
