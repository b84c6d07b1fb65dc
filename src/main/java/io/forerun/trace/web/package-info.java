/** Web servers' logs, and the rules that make events of requests. */
@NullMarked
package io.forerun.trace.web;

import org.jspecify.annotations.NullMarked;
