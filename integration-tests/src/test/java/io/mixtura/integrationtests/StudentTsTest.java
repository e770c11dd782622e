package io.mixtura.integrationtests;

import static io.mixtura.integrationtests.Generators.inAnyDimension;

import io.mixtura.core.Parameters;
import io.mixtura.gaussian.NormalInverseWishart;
import io.mixtura.studentt.StudentT;
import io.mixtura.studentt.StudentTs;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Group;

/** Student-t obeys the laws with every scale structure and every kind of degrees of freedom. */
@SuppressWarnings("ClassCanBeStatic") // jqwik finds only inner groups.
class StudentTsTest {
  private static final double FIXED_DOF = 2.5;

  enum Dof {
    FREE,
    SHARED,
    FIXED;

    StudentTs of(StudentTs free) {
      return this == FREE ? free : this == SHARED ? free.sharedDof() : free.dof(FIXED_DOF);
    }
  }

  abstract static class Laws extends BuiltInLaws<StudentT> {
    private final String structure;
    private final Dof dof;

    Laws(String structure, Dof dof) {
      this(structure, dof, StudentTs.of(structure));
    }

    Laws(String structure, Dof dof, StudentTs free) {
      super(dof.of(free));
      this.structure = structure;
      this.dof = dof;
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      Arbitrary<Double> tails =
          dof == Dof.FIXED
              ? Arbitraries.just(FIXED_DOF)
              : Arbitraries.of(4.0, 0.7, 1.0, 2.0, 15.0, 300.0);
      return Combinators.combine(
              inAnyDimension(d -> Ellipsoids.of(structure, "scale", d, size)),
              tails.list().ofSize(size))
          .as(
              (shapes, dofs) ->
                  IntStream.range(0, size)
                      .mapToObj(k -> shapes.get(k).with("dof", dofs.get(dof == Dof.FREE ? k : 0)))
                      .toList());
    }
  }

  @Group
  class EiiFreeDof extends Laws {
    EiiFreeDof() {
      super("EII", Dof.FREE);
    }
  }

  @Group
  class ViiSharedDof extends Laws {
    ViiSharedDof() {
      super("VII", Dof.SHARED);
    }
  }

  @Group
  class EeiFixedDof extends Laws {
    EeiFixedDof() {
      super("EEI", Dof.FIXED);
    }
  }

  @Group
  class VeiFreeDof extends Laws {
    VeiFreeDof() {
      super("VEI", Dof.FREE);
    }
  }

  @Group
  class EviSharedDof extends Laws {
    EviSharedDof() {
      super("EVI", Dof.SHARED);
    }
  }

  @Group
  class VviFixedDof extends Laws {
    VviFixedDof() {
      super("VVI", Dof.FIXED);
    }
  }

  @Group
  class EeeFreeDof extends Laws {
    EeeFreeDof() {
      super("EEE", Dof.FREE);
    }
  }

  @Group
  class VeeSharedDof extends Laws {
    VeeSharedDof() {
      super("VEE", Dof.SHARED);
    }
  }

  @Group
  class EveFixedDof extends Laws {
    EveFixedDof() {
      super("EVE", Dof.FIXED);
    }
  }

  @Group
  class VveFreeDof extends Laws {
    VveFreeDof() {
      super("VVE", Dof.FREE);
    }
  }

  @Group
  class EevSharedDof extends Laws {
    EevSharedDof() {
      super("EEV", Dof.SHARED);
    }
  }

  @Group
  class VevFixedDof extends Laws {
    VevFixedDof() {
      super("VEV", Dof.FIXED);
    }
  }

  @Group
  class EvvFreeDof extends Laws {
    EvvFreeDof() {
      super("EVV", Dof.FREE);
    }
  }

  @Group
  class VvvFreeDof extends Laws {
    VvvFreeDof() {
      super("VVV", Dof.FREE);
    }
  }

  @Group
  class VvvSharedDof extends Laws {
    VvvSharedDof() {
      super("VVV", Dof.SHARED);
    }
  }

  @Group
  class VvvFixedDof extends Laws {
    VvvFixedDof() {
      super("VVV", Dof.FIXED);
    }
  }

  @Group
  class VvvWithPrior extends Laws {
    VvvWithPrior() {
      super("VVV", Dof.FREE, StudentTs.full().prior(NormalInverseWishart.defaults()));
    }
  }
}
