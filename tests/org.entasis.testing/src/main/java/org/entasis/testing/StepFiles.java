package org.entasis.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** Makes STEP files, and describes ours, through gmsh's own interfaces and none of our code. */
public final class StepFiles {
  private static final String DESCRIPTION =
      """
      import sys, json, collections, gmsh
      gmsh.initialize()
      gmsh.option.setNumber("General.Terminal", 0)
      gmsh.model.occ.importShapes(sys.argv[1], highestDimOnly=False)
      gmsh.model.occ.synchronize()
      model = gmsh.model
      faces = model.getEntities(2)
      print(json.dumps({
          "solids": len(model.getEntities(3)), "faces": len(faces),
          "volume": sum(model.occ.getMass(*solid) for solid in model.getEntities(3)),
          "kinds": collections.Counter(model.getType(*face) for face in faces),
          "areas": [model.occ.getMass(*face) for face in faces],
          "centres": [list(model.occ.getCenterOfMass(*face)) for face in faces]}))
      """;

  private static final String FARTHEST =
      """
      import sys, json, math, gmsh
      gmsh.initialize()
      gmsh.option.setNumber("General.Terminal", 0)
      gmsh.model.occ.importShapes(sys.argv[1])
      gmsh.model.occ.synchronize()
      flat = json.loads(sys.argv[2])
      print(json.dumps({"distance": max(
          min(math.dist(point, gmsh.model.getClosestPoint(*face, point)[0]) for face in gmsh.model.getEntities(2))
          for point in zip(flat[0::3], flat[1::3], flat[2::3]))}))
      """;

  private StepFiles() {}

  /** Saves what a script in gmsh's language has built. */
  public static Path make(Path folder, String name, String script) {
    try {
      Path source =
          Files.writeString(
              folder.resolve(name + ".geo"),
              "SetFactory(\"OpenCASCADE\");\n" + script + "\nSave \"" + name + ".step\";\n");
      Product.Ending ending = Product.execute(Map.of(), "gmsh", source, "-");
      assertEquals(0, ending.status(), ending.out() + ending.err());
      return folder.resolve(name + ".step");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Has solids, volume, faces, their kinds by count, and their areas and centres in order. */
  public static JsonObject describe(Path file) {
    return json(Product.execute(Map.of(), "/usr/bin/python3", "-c", DESCRIPTION, file));
  }

  /** The largest distance from any of some points to the surfaces of a file's faces. */
  public static double farthest(Path file, double[] points) {
    return Results.number(
        json(
            Product.execute(
                Map.of(), "/usr/bin/python3", "-c", FARTHEST, file, Arrays.toString(points))),
        "distance");
  }

  /** What a script that has ended well has printed. */
  public static JsonObject json(Product.Ending ending) {
    assertEquals(0, ending.status(), ending.out() + ending.err());
    return JsonParser.parseString(ending.out().substring(ending.out().indexOf('{')))
        .getAsJsonObject();
  }

  /** The volume that Entasis reads. */
  public static double inspected(Path file) {
    return Results.number(
        JsonParser.parseString(Studies.workflow().exchange().inspect(file, false).json()),
        "volume");
  }
}
