/** Sequential importance sampling of paths of random length. */
package dev.croupier.internal.paths;
