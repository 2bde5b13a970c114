/** Look-up tables that make draws and quantiles quick: alias, guide and interpolation tables. */
package dev.croupier.internal.table;
