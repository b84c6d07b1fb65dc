/** Talks to a running service. */
@NullMarked
package io.forerun.client;

import org.jspecify.annotations.NullMarked;
