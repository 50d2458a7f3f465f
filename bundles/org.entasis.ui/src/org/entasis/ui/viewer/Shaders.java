package org.entasis.ui.viewer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.jogamp.opengl.GL3;
import java.util.List;

/** The one program that draws every layer. */
final class Shaders {
  /** The vertex attributes, in the order in which a layer stores them. */
  static final List<String> ATTRIBUTES = List.of("position", "normal", "value");

  private static final String VERTEX =
      """
      #version 150
      in vec3 position;
      in vec3 normal;
      in float value;
      uniform mat3 rotation;
      uniform vec3 shift;
      uniform vec3 scale;
      uniform vec4 clipPlane;
      out vec3 viewNormal;
      out float scalar;
      void main() {
        gl_Position = vec4((rotation * position + shift) * scale, 1);
        gl_ClipDistance[0] = dot(clipPlane, vec4(position, 1));
        viewNormal = rotation * normal;
        scalar = value;
      }
      """;

  private static final String FRAGMENT =
      """
      #version 150
      in vec3 viewNormal;
      in float scalar;
      uniform sampler1D palette;
      uniform vec4 baseColour;
      uniform float contrast;
      uniform int mode;
      out vec4 colour;
      void main() {
        vec3 n = normalize(viewNormal.z < 0 ? -viewNormal : viewNormal);
        float shade = max(0, 0.86 - dot(n, vec3(-0.3, -0.41, 0.86)));
        vec3 paint = mode == 1 ? textureLod(palette, (8 * clamp(scalar, 0, 1) + 0.5) / 9, 0).rgb : baseColour.rgb;
        if (mode == 2) {
          paint = vec3(0.2 + 0.75 * smoothstep(0.22, 0.28, abs(fract(8 * n.z * (n.y + 0.5 * n.x)) - 0.5)));
        }
        // Shadow hardly shows on dark paint, so that gets a sheen instead.
        float lit = max(0, 0.86 - shade);
        float sheen = 1.2 * max(0, 0.6 - max(paint.g, paint.b)) * lit * lit;
        colour = vec4(paint * (1 - contrast * shade) + contrast * sheen, baseColour.a);
      }
      """;

  private Shaders() {}

  /** Throws with the driver's own words if it cannot build them. */
  static int link(GL3 gl) {
    int program = gl.glCreateProgram();
    for (String source : List.of(VERTEX, FRAGMENT)) {
      int shader =
          gl.glCreateShader(source.equals(VERTEX) ? GL3.GL_VERTEX_SHADER : GL3.GL_FRAGMENT_SHADER);
      gl.glShaderSource(shader, 1, new String[] {source}, null);
      gl.glCompileShader(shader);
      gl.glAttachShader(program, shader);
    }
    ATTRIBUTES.forEach(name -> gl.glBindAttribLocation(program, ATTRIBUTES.indexOf(name), name));
    gl.glLinkProgram(program);
    int[] answer = new int[1];
    gl.glGetProgramiv(program, GL3.GL_LINK_STATUS, answer, 0);
    if (answer[0] == 0) {
      byte[] log = new byte[400];
      gl.glGetProgramInfoLog(program, log.length, answer, 0, log, 0);
      throw new IllegalStateException(
          "the shaders do not link: " + new String(log, 0, answer[0], UTF_8));
    }
    return program;
  }
}
