/** Taking in events. */
@NullMarked
package io.forerun.api.events;

import org.jspecify.annotations.NullMarked;
