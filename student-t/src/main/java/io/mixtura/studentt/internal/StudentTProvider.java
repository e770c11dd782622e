package io.mixtura.studentt.internal;

import com.google.common.primitives.Doubles;
import io.mixtura.core.spi.Family;
import io.mixtura.core.spi.FamilyProvider;
import io.mixtura.gaussian.internal.EllipticalFamily;
import io.mixtura.gaussian.internal.prior.PriorSettings;
import io.mixtura.studentt.StudentTs;
import java.util.List;
import java.util.Map;

/** Makes {@link StudentTs} from their settings. */
public final class StudentTProvider implements FamilyProvider {

  @Override
  public String name() {
    return "student-t";
  }

  @Override
  public boolean accepts(String setting) {
    return setting.equals("dof") || EllipticalFamily.accepts(setting);
  }

  @Override
  public Family<?> create(Map<String, String> settings) {
    StudentTs structured = StudentTs.of(EllipticalFamily.covariance(settings));
    StudentTs family = withDof(structured, settings.getOrDefault("dof", "free"));
    return PriorSettings.read(settings).map(family::prior).orElse(family);
  }

  @Override
  public List<Map<String, String>> candidates(int dimension) {
    return EllipticalFamily.candidates(dimension);
  }

  private static StudentTs withDof(StudentTs family, String dof) {
    if (dof.equals("free")) {
      return family;
    }
    if (dof.equals("shared")) {
      return family.sharedDof();
    }
    Double number = Doubles.tryParse(dof.strip());
    if (number == null) {
      throw new IllegalArgumentException(
          "dof must be a positive number, 'shared' or 'free', not '" + dof + "'");
    }
    return family.dof(number);
  }
}
