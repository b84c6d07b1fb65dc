/** Rutt and Parthasarathy's models, which predict what comes soon rather than next. */
@NullMarked
package io.forerun.model.window;

import org.jspecify.annotations.NullMarked;
