package io.mixtura.core;

/**
 * How sure a search is of its result. No search can prove that it has the best optimum, but one
 * that many independent starts lead to is seldom beaten. On large data the starts are made on a
 * sample.
 *
 * @param starts how many random starts were made
 * @param agreeing how many of them led, through EM and moves, to the best optimum
 * @param doubtful whether more {@linkplain Em#restarts restarts} may well do better: the starts
 *     kept ending apart, or only one could be afforded and its result looks improvable
 * @since 0.2.0
 */
public record Agreement(int starts, int agreeing, boolean doubtful) {}
