/** Ways to choose where to draw, which {@code dev.croupier.Methods} makes, and the points that drive them. */
package dev.croupier.method;
