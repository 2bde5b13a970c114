/**
 * Where to start: state a problem with {@link dev.croupier.Targets}, {@link dev.croupier.Integrals}, {@link
 * dev.croupier.Simulations} or {@link dev.croupier.Model}, and run the {@link dev.croupier.Estimator} that results.
 *
 * <p>Nothing in the API may be null unless it says so. What is {@code @NullUnmarked} was released without annotations,
 * and they would break a Kotlin program that passes it a nullable value, overrides it, or trusts its result.
 */
@NullMarked
package dev.croupier;

import org.jspecify.annotations.NullMarked;
