/** Local maximisers. */
package dev.croupier.internal.optimise;
