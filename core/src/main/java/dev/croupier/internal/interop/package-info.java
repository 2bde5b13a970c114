/** The distributions of Commons Math and Commons Statistics, converted or wrapped. */
package dev.croupier.internal.interop;
