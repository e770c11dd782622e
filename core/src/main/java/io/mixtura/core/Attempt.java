package io.mixtura.core;

import java.util.OptionalDouble;

/**
 * How one start, or one move of the search, ended.
 *
 * @param start the kind of start or move
 * @param outcome how it ended
 * @param objective where it ended, estimated from a sample on large data; empty if it failed
 */
public record Attempt(String start, Outcome outcome, OptionalDouble objective) {
  /** The ways in which an attempt ends. */
  public enum Outcome {
    /** It was run to its end. */
    FINISHED,
    /** It was dropped early, behind better ones. */
    DROPPED,
    /** It had a collapsed, empty or spurious component. */
    DEGENERATE,
    /** It threw an exception or its objective fell. */
    FAILED
  }
}
