/** Mergeable summaries of columns, and the error bars that follow from them. */
@Internal
package dev.croupier.statistics;

import dev.croupier.kernel.Internal;
