/** Numbers and tables as text. */
package dev.croupier.internal.text;
