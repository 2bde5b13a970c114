/** Everything below this package is plumbing: no part of the API, and not exported by the module. */
package dev.croupier.internal;
