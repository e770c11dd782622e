package io.mixtura.gaussian;

/**
 * The covariance structures of Celeux and Govaert (1995), under mclust's names.
 *
 * <p>A covariance is written as &lambda; D A D', with the volume &lambda; a number, the shape A a
 * diagonal matrix of determinant 1, and the orientation D an orthogonal matrix. The three letters
 * say, in that order, whether each is Equal among the components, Variable or the Identity. In one
 * column only the first letter matters.
 */
public enum Covariance {
  /** One variance for all columns and components. */
  EII,
  /** Spherical: one variance for each component. */
  VII,
  /** One diagonal matrix for all components. */
  EEI,
  /** Multiples of one diagonal matrix. */
  VEI,
  /** Diagonal matrices of equal determinant. */
  EVI,
  /** Diagonal: any diagonal matrix for each component. */
  VVI,
  /** Tied: one full matrix for all components. */
  EEE,
  /** Multiples of one full matrix. */
  VEE,
  /** Common axes and equal determinants. */
  EVE,
  /** Common axes. */
  VVE,
  /** Rotations of one matrix. */
  EEV,
  /** Multiples of rotations of one matrix. */
  VEV,
  /** Full matrices of equal determinant. */
  EVV,
  /** Full: any matrix for each component. */
  VVV,
  /** For one column only: equal variances. */
  E,
  /** For one column only: a variance for each component. */
  V
}
