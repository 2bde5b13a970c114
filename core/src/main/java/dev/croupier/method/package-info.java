/** Ways to choose where to draw, which {@code dev.croupier.Methods} makes, and the points that drive them. */
@NullMarked
package dev.croupier.method;

import org.jspecify.annotations.NullMarked;
