/** The log likelihood of independent observations. */
package dev.croupier.internal.likelihood;
