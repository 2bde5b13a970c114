/** The uniform generator, and the standard normal, exponential and gamma draws made from its words. */
package dev.croupier.internal.generator;
