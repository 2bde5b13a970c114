/** The steps of a warm-up, one to a file. */
package dev.croupier.internal.adapt.stage;
