package dev.croupier.internal.moments;

/** A distribution that knows its moments. The API's interfaces have no such method, lest a user's own clash. */
public interface HasMoments {
    /** Those of a coordinate that exists. */
    Moments moments(int coordinate);
}
