/** Cross-validation of a model from the draws of one run. */
package dev.croupier.internal.validation;
