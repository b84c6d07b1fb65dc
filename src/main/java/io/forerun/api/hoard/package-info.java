/** The route that answers what to keep before going offline. */
@NullMarked
package io.forerun.api.hoard;

import org.jspecify.annotations.NullMarked;
