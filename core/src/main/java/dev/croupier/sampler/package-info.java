/**
 * Draws from a quantile function, a CDF or a density known up to a constant. {@link dev.croupier.sampler.Samplers}
 * starts from the first two; a density starts as a target, which has {@code inverted} and {@code byRejection}.
 */
@NullUnmarked
package dev.croupier.sampler;

import org.jspecify.annotations.NullUnmarked;
