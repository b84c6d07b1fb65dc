/** Tells a browser what to fetch ahead of a click, and never what could do harm. */
@NullMarked
package io.forerun.advice.hints;

import org.jspecify.annotations.NullMarked;
