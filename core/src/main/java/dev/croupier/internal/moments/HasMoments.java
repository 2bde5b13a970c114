package dev.croupier.internal.moments;

/** A distribution that knows its moments. The API's interfaces have no such method: a user's own could clash with it. */
public interface HasMoments {
    /** Those of a coordinate that exists. */
    Moments moments(int coordinate);
}
