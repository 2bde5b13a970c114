/** The shapes of users' functions: on primitives, so nothing is boxed, and serialisable, so they can travel. */
package dev.croupier.function;
