/** Stop rules, and when they are met. */
package dev.croupier.internal.stopping;
