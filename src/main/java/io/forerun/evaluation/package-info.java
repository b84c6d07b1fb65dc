/** Replays a trace through models, with no service, to show which of them would pay. */
@NullMarked
package io.forerun.evaluation;

import org.jspecify.annotations.NullMarked;
