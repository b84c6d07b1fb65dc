/** What the service tells of itself, and its sample. */
@NullMarked
package io.forerun.api.service;

import org.jspecify.annotations.NullMarked;
