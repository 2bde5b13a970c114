/** Distributions restricted to an interval, accurate however far out or narrow it is. */
package dev.croupier.internal.truncation;
