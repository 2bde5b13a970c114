/** Builds samplers from a user's density or from a classic transform of uniforms. */
package dev.croupier.internal.sampling;
