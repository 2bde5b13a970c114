/**
 * Where to start: state a problem with {@link dev.croupier.Targets}, {@link dev.croupier.Integrals}, {@link
 * dev.croupier.Simulations} or {@link dev.croupier.Model}, and run the {@link dev.croupier.Estimator} that results.
 */
package dev.croupier;
