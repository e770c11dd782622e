/** Data, the SPIs, the EM driver and the fitted mixture. */
@SuppressWarnings("module") // The modules that use the kernels are built after this one.
module io.mixtura.core {
  requires transitive org.jspecify;
  requires com.google.common;
  requires static jdk.management;

  // Not jdk.incubator.vector: even as a static requirement it would make javac warn in every module
  // that builds on this one. The build and KernelChoice add the read edge instead.

  exports io.mixtura.core;
  exports io.mixtura.core.spi;
  exports io.mixtura.core.internal to
      io.mixtura.io;
  exports io.mixtura.core.internal.em to
      io.mixtura.kmeans;
  exports io.mixtura.core.internal.kernel to
      io.mixtura.bernoulli,
      io.mixtura.cli,
      io.mixtura.gaussian,
      io.mixtura.kmeans,
      io.mixtura.regression,
      io.mixtura.selection,
      io.mixtura.studentt;
  exports io.mixtura.core.internal.linear to
      io.mixtura.regression;
  exports io.mixtura.core.internal.spurious to
      io.mixtura.gaussian,
      io.mixtura.regression;

  uses io.mixtura.core.spi.FamilyProvider;

  provides io.mixtura.core.spi.FamilyProvider with
      io.mixtura.core.internal.CovariatesProvider,
      io.mixtura.core.internal.ProductProvider;
}
