/** Who may call what. */
@NullMarked
package io.forerun.api.access;

import org.jspecify.annotations.NullMarked;
