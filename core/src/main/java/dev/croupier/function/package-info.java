/** The shapes of users' functions: on primitives, so nothing is boxed, and serialisable, so they can travel. */
@NullUnmarked
package dev.croupier.function;

import org.jspecify.annotations.NullUnmarked;
