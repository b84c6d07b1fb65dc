/** The default model, which weighs many signals at once. Start at {@link Auto}. */
@NullMarked
package io.forerun.model.auto;

import org.jspecify.annotations.NullMarked;
