/**
 * One form for everything a user can ask: independent or conditional factors that give a point, and functions of it. An
 * integral is an expectation under a flat factor; an unnormalised target is a flat factor with a likelihood.
 */
@Internal
package dev.croupier.problem;

import dev.croupier.kernel.Internal;
