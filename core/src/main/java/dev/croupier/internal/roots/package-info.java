/** Root finding. */
package dev.croupier.internal.roots;
