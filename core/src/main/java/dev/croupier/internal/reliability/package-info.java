/** Structural reliability in standard normal space: design points, fitted surfaces, and sampling about those. */
package dev.croupier.internal.reliability;
