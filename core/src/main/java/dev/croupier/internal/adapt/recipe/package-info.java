/** The adaptive methods, and the sequences of stages that they run. */
package dev.croupier.internal.adapt.recipe;
