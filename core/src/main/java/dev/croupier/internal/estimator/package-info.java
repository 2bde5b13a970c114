/** The methods that do just what they say, and the freezing of a plan. */
package dev.croupier.internal.estimator;
