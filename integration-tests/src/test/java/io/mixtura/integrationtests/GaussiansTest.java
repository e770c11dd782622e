package io.mixtura.integrationtests;

import static io.mixtura.integrationtests.Generators.inAnyDimension;

import io.mixtura.core.Parameters;
import io.mixtura.gaussian.Gaussian;
import io.mixtura.gaussian.Gaussians;
import io.mixtura.gaussian.NormalInverseWishart;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Group;

/** Every covariance structure obeys the laws, with and without a prior. */
@SuppressWarnings("ClassCanBeStatic") // jqwik finds only inner groups.
class GaussiansTest {
  abstract static class Laws extends BuiltInLaws<Gaussian> {
    private final String structure;

    Laws(String structure) {
      this(structure, Gaussians.of(structure));
    }

    Laws(String structure, Gaussians family) {
      super(family);
      this.structure = structure;
    }

    @Override
    Arbitrary<List<Parameters>> parameters(int size) {
      return inAnyDimension(d -> Ellipsoids.of(structure, "covariance", d, size));
    }

    /** Second moments match only where no component shares them. */
    @Override
    protected double[] statistics(double[] row) {
      DoubleStream second =
          switch (structure) {
            case "VII" -> DoubleStream.of(Arrays.stream(row).map(x -> x * x).sum());
            case "VVI" -> Arrays.stream(row).map(x -> x * x);
            case "VVV" -> Arrays.stream(row).flatMap(x -> Arrays.stream(row).map(y -> x * y));
            default -> DoubleStream.empty();
          };
      return DoubleStream.concat(Arrays.stream(row), second).toArray();
    }
  }

  abstract static class LawsWithPrior extends Laws {
    LawsWithPrior(String structure) {
      super(structure, Gaussians.of(structure).prior(NormalInverseWishart.defaults()));
    }
  }

  @Group
  class Eii extends Laws {
    Eii() {
      super("EII");
    }
  }

  @Group
  class Vii extends Laws {
    Vii() {
      super("VII");
    }
  }

  @Group
  class Eei extends Laws {
    Eei() {
      super("EEI");
    }
  }

  @Group
  class Vei extends Laws {
    Vei() {
      super("VEI");
    }
  }

  @Group
  class Evi extends Laws {
    Evi() {
      super("EVI");
    }
  }

  @Group
  class Vvi extends Laws {
    Vvi() {
      super("VVI");
    }
  }

  @Group
  class Eee extends Laws {
    Eee() {
      super("EEE");
    }
  }

  @Group
  class Vee extends Laws {
    Vee() {
      super("VEE");
    }
  }

  @Group
  class Eve extends Laws {
    Eve() {
      super("EVE");
    }
  }

  @Group
  class Vve extends Laws {
    Vve() {
      super("VVE");
    }
  }

  @Group
  class Eev extends Laws {
    Eev() {
      super("EEV");
    }
  }

  @Group
  class Vev extends Laws {
    Vev() {
      super("VEV");
    }
  }

  @Group
  class Evv extends Laws {
    Evv() {
      super("EVV");
    }
  }

  @Group
  class Vvv extends Laws {
    Vvv() {
      super("VVV");
    }
  }

  @Group
  class EiiWithPrior extends LawsWithPrior {
    EiiWithPrior() {
      super("EII");
    }
  }

  @Group
  class ViiWithPrior extends LawsWithPrior {
    ViiWithPrior() {
      super("VII");
    }
  }

  @Group
  class EeiWithPrior extends LawsWithPrior {
    EeiWithPrior() {
      super("EEI");
    }
  }

  @Group
  class VeiWithPrior extends LawsWithPrior {
    VeiWithPrior() {
      super("VEI");
    }
  }

  @Group
  class EviWithPrior extends LawsWithPrior {
    EviWithPrior() {
      super("EVI");
    }
  }

  @Group
  class VviWithPrior extends LawsWithPrior {
    VviWithPrior() {
      super("VVI");
    }
  }

  @Group
  class EeeWithPrior extends LawsWithPrior {
    EeeWithPrior() {
      super("EEE");
    }
  }

  @Group
  class VeeWithPrior extends LawsWithPrior {
    VeeWithPrior() {
      super("VEE");
    }
  }

  @Group
  class EveWithPrior extends LawsWithPrior {
    EveWithPrior() {
      super("EVE");
    }
  }

  @Group
  class VveWithPrior extends LawsWithPrior {
    VveWithPrior() {
      super("VVE");
    }
  }

  @Group
  class EevWithPrior extends LawsWithPrior {
    EevWithPrior() {
      super("EEV");
    }
  }

  @Group
  class VevWithPrior extends LawsWithPrior {
    VevWithPrior() {
      super("VEV");
    }
  }

  @Group
  class EvvWithPrior extends LawsWithPrior {
    EvvWithPrior() {
      super("EVV");
    }
  }

  @Group
  class VvvWithPrior extends LawsWithPrior {
    VvvWithPrior() {
      super("VVV");
    }
  }
}
