/** The laws of a mixture family as jqwik properties. */
module io.mixtura.testkit {
  requires transitive io.mixtura.core;
  requires transitive net.jqwik.api;
  requires org.opentest4j;

  exports io.mixtura.testkit;

  // jqwik makes the hooks and calls the laws by reflection.
  opens io.mixtura.testkit;
}
