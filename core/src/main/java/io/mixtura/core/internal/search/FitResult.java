package io.mixtura.core.internal.search;

import io.mixtura.core.Agreement;
import io.mixtura.core.Attempt;
import io.mixtura.core.StopReason;
import io.mixtura.core.Warning;
import io.mixtura.core.internal.em.Run;
import io.mixtura.core.internal.model.Model;
import io.mixtura.core.spi.Component;
import java.util.List;
import java.util.Optional;

/** The end of a fit, with the components in their final order. */
public record FitResult<C extends Component>(
    Model<C> model,
    Model<C> start,
    Run<C> run,
    StopReason stopReason,
    List<Warning> warnings,
    List<Attempt> attempts,
    Optional<Agreement> agreement) {}
