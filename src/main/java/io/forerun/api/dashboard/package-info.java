/** Serves the dashboard and the API's reference page, which are static files. */
@NullMarked
package io.forerun.api.dashboard;

import org.jspecify.annotations.NullMarked;
