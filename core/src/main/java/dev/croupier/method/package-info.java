/** Ways to choose where to draw. Each freezes a plan for the one engine; {@code dev.croupier.Methods} makes them. */
package dev.croupier.method;
