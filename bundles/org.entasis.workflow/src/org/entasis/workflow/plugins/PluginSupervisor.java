package org.entasis.workflow.plugins;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.entasis.criterion.FacetPenalties;
import org.entasis.criterion.FacetPenalty;
import org.entasis.criterion.ShapeDerivative;
import org.entasis.formats.FormatException;
import org.entasis.formats.MeshFile;
import org.entasis.geometry.GeometryException;
import org.entasis.geometry.Vectors;
import org.entasis.io.BadInput;
import org.entasis.seeder.Layout;
import org.entasis.seeder.Site;
import org.entasis.solver.Deformation;
import org.entasis.solver.Mode;
import org.entasis.solver.Solution;
import org.entasis.solver.Solver;
import org.entasis.subdivision.Scheme;
import org.entasis.subdivision.Stencils;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a plug-in in a proxy that checks its answers for null and NaN, and turns its exceptions
 * into a {@link PluginFault} that names it.
 */
record PluginSupervisor(String plugin) {
  <T> T around(Class<T> type, T target) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              try {
                Object answer = method.invoke(target, watched(arguments));
                if ((answer instanceof Layout layout ? layout.rates() : answer)
                        instanceof double[] rates
                    && arguments != null
                    && arguments[0] instanceof Site site
                    && rates.length != site.fill().length) {
                  throw new PluginFault(
                      plugin,
                      "gave " + rates.length + " numbers for " + site.fill().length + " cells",
                      null);
                }
                return method.getReturnType() == void.class
                    ? null
                    : checked(answer, method.getName());
              } catch (InvocationTargetException e) {
                throw e.getCause() instanceof IOException io
                        && List.of(method.getExceptionTypes()).contains(IOException.class)
                    ? io
                    : named(requireNonNull(e.getCause()));
              }
            }));
  }

  /** A criterion answers through the derivative that it is given, so that is watched too. */
  private Object @Nullable [] watched(Object @Nullable [] arguments) {
    return arguments != null
            && arguments.length == 2
            && arguments[1] instanceof ShapeDerivative derivative
        ? new Object[] {arguments[0], new FiniteDerivative(derivative, plugin)}
        : arguments;
  }

  /** Checks per-facet penalties by hand, since they are called too often for a proxy. */
  private FacetPenalties watched(FacetPenalties penalties) {
    return (facet, point) -> {
      try {
        FacetPenalty penalty = penalties.at(facet, point);
        return penalty == null
            ? null
            : new FacetPenalty(penalty.other(), (own, far) -> cost(penalty, own, far));
      } catch (RuntimeException e) {
        throw named(e);
      }
    };
  }

  private double cost(FacetPenalty penalty, FacetPenalty.Plane own, FacetPenalty.Plane far) {
    try {
      double cost = penalty.cost().applyAsDouble(own, far);
      if (!(cost >= 0) && isNumeric(own.point()) && isNumeric(far.point())) {
        throw new PluginFault(plugin, "gave " + cost + " as the square of a fault", null);
      }
      return cost;
    } catch (RuntimeException e) {
      throw named(e);
    }
  }

  /** Faults in the input, and those of another plug-in that this one called back, pass through. */
  private RuntimeException named(Throwable fault) {
    if (fault instanceof OutOfMemoryError error) {
      throw error;
    }
    if (fault instanceof PluginFault
        || fault instanceof BadInput
        || fault instanceof FormatException
        || fault instanceof GeometryException
        || fault instanceof CancellationException
        || fault instanceof UncheckedIOException) {
      return (RuntimeException) fault;
    }
    return new PluginFault(
        plugin,
        "failed with "
            + fault
            + (fault.getStackTrace().length > 0 ? " at " + fault.getStackTrace()[0] : ""),
        fault);
  }

  private Object checked(@Nullable Object answer, String question) {
    if (answer == null) {
      throw new PluginFault(plugin, "gave null for " + question, null);
    }
    if (answer instanceof Solver.Session session) {
      return around(Solver.Session.class, session);
    }
    if (answer instanceof FacetPenalties penalties) {
      return watched(penalties);
    }
    if (answer instanceof Solution solution) {
      Solution watched = around(Solution.class, solution);
      watched.compliance();
      return watched;
    }
    if (!isNumeric(answer)) {
      throw new PluginFault(plugin, "gave something that is not a number for " + question, null);
    }
    return answer;
  }

  private static boolean isNumeric(Object answer) {
    if (answer instanceof double[] numbers) {
      return Double.isFinite(Vectors.largestMagnitude(numbers));
    }
    if (answer instanceof Layout layout) {
      return isNumeric(layout.rates())
          && layout.volume() > 0
          && Double.isFinite(layout.compliance());
    }
    if (answer instanceof Deformation state) {
      return isNumeric(state.displacement()) && isNumeric(state.gradient());
    }
    if (answer instanceof List<?> items) {
      return items.stream().allMatch(item -> !(item instanceof Mode mode) || mode.eigenvalue() > 0);
    }
    if (answer instanceof Stencils stencils) {
      return isNumeric(stencils.apply(new double[stencils.sources()], 1));
    }
    if (answer instanceof Scheme.Refinement refinement) {
      return isNumeric(refinement.stencils());
    }
    return answer instanceof MeshFile mesh
        ? isNumeric(mesh.points())
        : !(answer instanceof Double number) || !number.isNaN();
  }
}
