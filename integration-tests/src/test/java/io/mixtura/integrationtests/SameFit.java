package io.mixtura.integrationtests;

import static org.assertj.core.api.Assertions.assertThat;

import io.mixtura.core.Fit;
import io.mixtura.core.Mixture;
import io.mixtura.core.Noise;
import io.mixtura.core.spi.Component;
import java.util.Arrays;
import java.util.List;

/** Compares results bit for bit. */
final class SameFit {
  private SameFit() {}

  static void check(Fit<?> actual, Fit<?> expected) {
    assertThat(actual.trace()).isEqualTo(expected.trace());
    assertThat(actual.logLikelihood()).isEqualTo(expected.logLikelihood());
    assertThat(actual.warnings()).isEqualTo(expected.warnings());
    check(actual.mixture(), expected.mixture());
  }

  static void check(Mixture<?> actual, Mixture<?> expected) {
    assertThat(contents(actual)).isEqualTo(contents(expected));
  }

  private static List<Object> contents(Mixture<?> mixture) {
    return List.of(
        mixture.family().name(),
        mixture.family().settings(),
        mixture.columns(),
        mixture.classes(),
        Arrays.toString(mixture.weights()),
        mixture.components().stream().map(Component::parameters).toList(),
        mixture.noise().map(SameFit::contents));
  }

  private static String contents(Noise noise) {
    return noise.weight() + Arrays.toString(noise.lower()) + Arrays.toString(noise.upper());
  }
}
