/** Sobol points, strata and antithetic pairs. */
package dev.croupier.internal.points;
