package org.entasis.model.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.impl.ResourceImpl;
import org.entasis.io.BadInput;
import org.entasis.io.Fault;
import org.entasis.io.Place;
import org.entasis.io.UserFiles;
import org.entasis.model.study.Study;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.YamlUnicodeReader;

/**
 * The EMF resource of a YAML study file. Saving patches the text that was read, so comments and
 * order are kept.
 */
public final class StudyResource extends ResourceImpl {
  /** The version of the format that this release writes. */
  public static final int FORMAT = 1;

  static final int MAX_MEGABYTES = 32;

  private Path file;
  private String text = "";
  private Node source = Node.of(Node.Kind.PLAIN, "");
  private SourceLocations origins;

  public StudyResource(Path file) {
    super(URI.createFileURI(file.toAbsolutePath().toString()));
    this.file = file;
    origins = new SourceLocations(Place.startOf(file));
  }

  /** Reads a file, with overrides of the form PATH=VALUE. Throws {@link BadInput}. */
  public static StudyResource open(Path file, List<String> overrides) {
    StudyResource resource = new StudyResource(file);
    resource.read(textOf(file), overrides);
    return resource;
  }

  /** A study file's text, whether or not it is valid. Throws {@link BadInput}. */
  public static String textOf(Path file) {
    return decode(UserFiles.read(file, MAX_MEGABYTES, Place.startOf(file)), file);
  }

  /** Reads the encodings that YAML allows. Lines come out ending in a line feed. */
  private static String decode(byte[] bytes, Path file) {
    try (Reader reader = new YamlUnicodeReader(new ByteArrayInputStream(bytes))) {
      StringWriter text = new StringWriter();
      reader.transferTo(text);
      // Some old editors end a file with Ctrl-Z.
      return text.toString().replaceAll("\r\n?", "\n").replaceFirst("\u001A\\z", "");
    } catch (IOException e) {
      throw new BadInput(
          Place.startOf(file),
          "this file's encoding is not UTF-8, and may be Windows-1252. Save it as UTF-8.");
    }
  }

  /**
   * Replaces the contents by what a text says. Throws {@link BadInput}, and then changes nothing.
   */
  public void read(String newText, List<String> overrides) {
    Node parsed = NodeParser.parse(newText, file.toString());
    Node root = parsed;
    for (String override : overrides) {
      root = Overrides.apply(root, override);
    }
    SourceLocations found = new SourceLocations(Place.startOf(file));
    Study study = StudyReader.read(root, found);
    text = newText;
    source = parsed;
    origins = found;
    getContents().clear();
    getContents().add(study);
  }

  public Study study() {
    return (Study) getContents().get(0);
  }

  public Path file() {
    return file;
  }

  /** This file's text, changed to describe a study, which may be an edited copy of its own. */
  public String textFor(Study study) {
    return patched(text, source, study);
  }

  /** A resource for a study that was built in memory. Its faults are located at line 1. */
  public static StudyResource wrapping(Study study, Path file) {
    StudyResource resource = new StudyResource(file);
    resource.getContents().add(study);
    return resource;
  }

  /** Patches a valid study text so that it describes another study. */
  public static String patched(String text, Study study) {
    return patched(text, NodeParser.parse(text, ""), study);
  }

  private static String patched(String text, Node source, Study study) {
    Node wanted = StudyWriter.write(study).withUnits(UnitConverter.unitsOf(study));
    return source.isNull()
        ? NodePrinter.block(wanted, 0) + "\n"
        : TextPatch.apply(text, source, wanted);
  }

  /** Changes the resource's file, without rewriting relative paths. */
  public void moveTo(Path other) {
    file = other;
    setURI(URI.createFileURI(other.toAbsolutePath().toString()));
  }

  /** The innermost object that is written at a place, or else the study. */
  public EObject objectAt(Place place) {
    return origins.objectAt(place).orElseGet(this::study);
  }

  /**
   * Throws {@link BadInput} if an object lacks a required value, or is in a list that cannot store
   * its class.
   */
  public static void checkStructure(EObject object) {
    EStructuralFeature container = object.eContainingFeature();
    if (container != null && !Keys.isChoice(container) && container.getEType() != object.eClass()) {
      String wanted = container.getEType().getName();
      String fault = "'" + Keys.of(container) + "' cannot hold a " + object.eClass().getName();
      throw fault(object, fault + ". Use a " + wanted + ".");
    }
    BadInput.throwAll(StudyReader.missingValues(object, container, originsOf(object)));
  }

  /** Applies {@link #checkStructure} to a study and to all that it contains. */
  public static void checkComplete(Study study) {
    Containment.find(study, EObject.class).forEach(StudyResource::checkStructure);
  }

  /** Throws {@link BadInput} if a study's file could not be read back, as with a NaN in it. */
  public static void checkSavable(Study study) {
    checkComplete(study);
    StudyReader.read(StudyWriter.write(study), new SourceLocations(Place.at("", 1, 1)));
  }

  /** Rewrites a copy's relative paths, so that they name the same files from another study file. */
  public static void relocate(Study copy, Path oldFile, Path newFile) {
    Path from = oldFile.toAbsolutePath().normalize().resolveSibling("");
    Path to = newFile.toAbsolutePath().normalize().resolveSibling("");
    UnaryOperator<String> moved =
        path ->
            Path.of(path).isAbsolute() || from.equals(to) ? path : pathFrom(to, from.resolve(path));
    Containment.replacePaths(copy, moved);
  }

  /** A file's path relative to a folder, with forward slashes. Absolute if on another drive. */
  public static String pathFrom(Path folder, Path file) {
    boolean hasSameRoot = Objects.equals(folder.getRoot(), file.getRoot());
    Path path = hasSameRoot ? folder.relativize(file.normalize()) : file;
    return path.toString().replace(File.separatorChar, '/');
  }

  /** One line of YAML that is equal for two objects of a class exactly if their values are. */
  public static String canonicalText(EObject part) {
    return NodePrinter.flow(StudyWriter.write(part));
  }

  /** The resource that holds an object. */
  public static StudyResource of(EObject object) {
    return (StudyResource) object.eResource();
  }

  /** An object outside a study resource is located at line 1 of no file. */
  private static SourceLocations originsOf(EObject object) {
    return object.eResource() instanceof StudyResource resource
        ? resource.origins
        : new SourceLocations(Place.at("", 1, 1));
  }

  public static Place placeOf(EObject object) {
    return originsOf(object).of(object);
  }

  /** The place of a feature's value, or of one item of it if the index is not negative. */
  public static Place placeOf(EObject object, String feature, int index) {
    return originsOf(object)
        .of(object, requireNonNull(object.eClass().getEStructuralFeature(feature)), index);
  }

  public static BadInput fault(EObject object, String message) {
    return new BadInput(placeOf(object), message);
  }

  public static BadInput fault(EObject object, String feature, String message) {
    return new BadInput(placeOf(object, feature, -1), message);
  }

  @Override
  protected void doLoad(InputStream in, @Nullable Map<?, ?> options) throws IOException {
    try {
      read(decode(in.readAllBytes(), file()), List.of());
    } catch (BadInput e) {
      e.faults().forEach(fault -> getErrors().add(new LoadError(getURI().toString(), fault)));
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  protected void doSave(OutputStream out, @Nullable Map<?, ?> options) throws IOException {
    if (getContents().size() != 1 || !(getContents().get(0) instanceof Study study)) {
      throw new IOException("a study file holds exactly one study");
    }
    try {
      checkSavable(study);
    } catch (BadInput e) {
      throw new IOException(e.getMessage(), e);
    }
    out.write(textFor(study).getBytes(UTF_8));
  }

  /** A refused study leaves the old content, and a local file is replaced atomically. */
  @Override
  public void save(@Nullable Map<?, ?> options) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    save(bytes, options);
    URI target = getURIConverter().normalize(getURI());
    if (target.isFile()) {
      UserFiles.replace(Path.of(target.toFileString()), bytes::writeTo);
    } else {
      try (OutputStream out = getURIConverter().createOutputStream(target, options)) {
        bytes.writeTo(out);
      }
    }
  }

  private record LoadError(String getLocation, Fault fault) implements Resource.Diagnostic {
    @Override
    public String getMessage() {
      return fault.sentence();
    }

    @Override
    public int getLine() {
      return fault.place().line();
    }

    @Override
    public int getColumn() {
      return fault.place().column();
    }
  }
}
