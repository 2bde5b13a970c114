/** Elementary functions and loops over columns, with the same bits in scalar and vector form. */
package dev.croupier.internal.kernel;
