/** Finding the regions of a rare event. */
package dev.croupier.internal.rare;
