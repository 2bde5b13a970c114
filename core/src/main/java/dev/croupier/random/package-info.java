/** Streams of random numbers: the same bits from one seed on every processor, singly or in bulk. */
package dev.croupier.random;
