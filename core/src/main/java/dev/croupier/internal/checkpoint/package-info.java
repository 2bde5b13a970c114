/** The checkpoint format: its envelope, and the types that it is made of. */
package dev.croupier.internal.checkpoint;
