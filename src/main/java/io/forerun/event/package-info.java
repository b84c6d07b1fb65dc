/** The access event, which every other package shares. */
@NullMarked
package io.forerun.event;

import org.jspecify.annotations.NullMarked;
