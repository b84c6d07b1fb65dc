/** Measured probabilities for the models that have none of their own. */
@NullMarked
package io.forerun.model.calibration;

import org.jspecify.annotations.NullMarked;
