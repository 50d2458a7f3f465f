package org.entasis.cli.tests;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.stream.Stream;
import org.entasis.model.study.StudyPackage;

/** Writes the members of classes as the lines of the baselines. */
final class Signatures {
  private Signatures() {}

  static String of(Member member) {
    return shortened(
        member instanceof Executable code
            ? code.toGenericString()
            : ((Field) member).toGenericString());
  }

  /** A type's name, its public members and its interfaces. */
  static Stream<String> of(Class<?> type) {
    Stream<String> members =
        Stream.<Member[]>of(
                type.getConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Arrays::stream)
            .filter(
                member ->
                    type != StudyPackage.class
                        && Modifier.isPublic(member.getModifiers())
                        && !member.isSynthetic()
                        && !member.getName().matches("equals|hashCode|toString"))
            .map(Signatures::of);
    Stream<String> names =
        Stream.concat(
            Stream.of(type.getName()),
            Arrays.stream(type.getInterfaces())
                .map(parent -> type.getName() + " is " + parent.getName()));
    return Stream.concat(names.map(Signatures::shortened), members);
  }

  static String shortened(String line) {
    return line.replaceAll(
        "public |synchronized |java\\.(lang|util)\\.(function\\.)?|org\\.entasis\\.", "");
  }
}
