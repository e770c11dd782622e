/**
 * The laws of a mixture family as jqwik properties; extend {@link io.mixtura.testkit.FamilyLaws}.
 */
@NullMarked
package io.mixtura.testkit;

import org.jspecify.annotations.NullMarked;
