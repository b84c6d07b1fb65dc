/** The routes for browsers' hints and for their policy. */
@NullMarked
package io.forerun.api.hints;

import org.jspecify.annotations.NullMarked;
