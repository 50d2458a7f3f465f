package org.entasis.model.edit.form;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.entasis.model.check.Cases;
import org.entasis.model.edit.changes.LoadKind;
import org.entasis.model.edit.changes.SupportKind;
import org.entasis.model.edit.provider.Labels;
import org.entasis.model.study.BoxRegion;
import org.entasis.model.study.Held;
import org.entasis.model.study.Load;
import org.entasis.model.study.LoadCase;
import org.entasis.model.study.Region;
import org.entasis.model.study.Study;
import org.entasis.model.study.StudyPackage;
import org.entasis.model.study.Support;
import org.entasis.model.yaml.StudyResource;

/** The forms of supports, loads and their regions. */
record ConditionForms(AttributeFields fields) {
  private static final String NEW_CASE = "A new case";

  List<Field> of(Region region) {
    return region instanceof BoxRegion
        ? fields.of(region, "bounds")
        : List.of(Field.note("On", Labels.of(region)));
  }

  List<Field> of(Support support) {
    int d = fields.dimension();
    List<SupportKind> kinds = List.of(SupportKind.FIXED, SupportKind.PIN, SupportKind.SLIDING);
    boolean hasOnlyAxes =
        support.getFix().stream().allMatch(held -> held.getValue() <= Held.Z_VALUE);
    List<String> types = kinds.stream().map(ConditionForms::type).toList();
    String type = SupportKind.of(support, d).map(ConditionForms::type).orElse("Chosen directions");
    List<Held> straight =
        Held.VALUES.stream().filter(held -> held.getValue() < d || held == Held.NORMAL).toList();
    List<Held> round =
        d == 2
            ? List.of(Held.RADIAL, Held.TANGENTIAL)
            : List.of(Held.RADIAL, Held.AXIAL, Held.TANGENTIAL);
    IntConsumer choose = i -> setFixedDirections(support, kinds.get(i).fixedDirections(d));
    return Forms.join(
        List.of(
            fields.hinted(support, "name", Labels.name(support)),
            Field.choice("Type", types, type, choose),
            directions(support, "Holds", straight),
            directions(support, "In a bore", round)),
        support.getRegion() instanceof BoxRegion ? of(support.getRegion()) : List.of(),
        hasOnlyAxes || support.getDisplacement() != null
            ? List.of(fields.hinted(support, "displacement", "0"))
            : List.of(),
        fields.of(support, "keep"));
  }

  /** A fixed and a bolted support have the same constraints, so they share one label. */
  private static String type(SupportKind kind) {
    return kind == SupportKind.FIXED ? "Fixed or bolted" : kind.label();
  }

  private static Field directions(Support support, String label, List<Held> some) {
    List<String> all = some.stream().map(Held::getLiteral).toList();
    List<String> fixed =
        all.stream().filter(name -> support.getFix().contains(Held.get(name))).toList();
    Consumer<List<String>> set =
        on -> {
          List<Held> held = new ArrayList<>(Held.VALUES);
          held.removeIf(
              each ->
                  some.contains(each)
                      ? !on.contains(each.getLiteral())
                      : !support.getFix().contains(each));
          setFixedDirections(support, held);
        };
    return Field.switches(label, all, fixed, set);
  }

  private static void setFixedDirections(Support support, List<Held> held) {
    if (held.isEmpty()) {
      throw StudyResource.fault(
          support,
          "a support holds at least one direction. Choose another first, or delete the support.");
    }
    if (!Set.copyOf(held).equals(Set.copyOf(support.getFix()))) {
      support.eSet(StudyPackage.Literals.SUPPORT__FIX, held);
    }
  }

  List<Field> of(Load load) {
    Study study = fields.study();
    LoadKind kind = LoadKind.of(load);
    List<LoadKind> compatibleKinds =
        Arrays.stream(LoadKind.values())
            .filter(each -> each.hasRegion() == (load.getRegion() != null))
            .toList();
    List<String> types = compatibleKinds.stream().map(LoadKind::label).toList();
    IntConsumer convert = i -> compatibleKinds.get(i).convert(load, study);
    Field name = fields.hinted(load, "name", Labels.name(load));
    boolean hasPlace = kind == LoadKind.FORCE || kind == LoadKind.MASS;
    return Forms.join(
        List.of(name, Field.choice("Type", types, kind.label(), convert)),
        magnitude(load, kind),
        hasPlace ? List.of(fields.hinted(load, "at", "centre")) : List.of(),
        load.getRegion() instanceof BoxRegion ? of(load.getRegion()) : List.of(),
        Cases.loads(study).size() > 1 ? List.of(loadCase(load, study)) : List.of(),
        load.eContainer() instanceof LoadCase own && study.getCases().size() > 1
            ? List.of(
                fields
                    .number("Case's weight", fields.format(null), own.getWeight(), own::setWeight)
                    .withHint("1"))
            : List.of());
  }

  private List<Field> magnitude(Load load, LoadKind kind) {
    if (load.getSpin() != null) {
      return fields.dimension() == 2
          ? fields.of(load.getSpin(), "rpm", "center")
          : fields.of(load.getSpin(), "rpm", "from", "to");
    }
    return Field.wrappingSetters(
        fields.of(load, kind.feature().getName()),
        change -> {
          change.run();
          if (!load.eIsSet(kind.feature())) {
            throw StudyResource.fault(load, "a load needs a size. Type one, or delete the load.");
          }
        });
  }

  private static Field loadCase(Load load, Study study) {
    List<String> names =
        study.getCases().isEmpty()
            ? List.of("With the other loads")
            : study.getCases().stream().map(Labels::name).toList();
    List<LoadCase> cases = study.getCases();
    return Field.choice(
        "Load case",
        Stream.concat(names.stream(), Stream.of(NEW_CASE)).toList(),
        names.get(Math.max(0, cases.indexOf(load.eContainer()))),
        i -> LoadKind.moveToCase(load, i < cases.size() ? cases.get(i) : null, study));
  }
}
