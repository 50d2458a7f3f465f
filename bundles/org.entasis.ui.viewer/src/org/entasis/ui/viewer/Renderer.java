package org.entasis.ui.viewer;

import com.jogamp.opengl.GL3;
import com.jogamp.opengl.GLAutoDrawable;
import com.jogamp.opengl.GLCapabilities;
import com.jogamp.opengl.GLDrawableFactory;
import com.jogamp.opengl.GLProfile;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Draws scenes off screen, with multisampling. One thread uses it. */
public final class Renderer {
  private static final String VERTEX_SHADER =
      """
      #version 150
      in vec3 place;
      in vec3 normal;
      in float value;
      uniform mat3 turn;
      uniform vec3 shift;
      uniform vec3 scale;
      uniform vec4 cut;
      out vec3 facing;
      out float share;
      void main() {
        gl_Position = vec4((turn * place + shift) * scale, 1);
        gl_ClipDistance[0] = dot(cut, vec4(place, 1));
        facing = turn * normal;
        share = value;
      }
      """;
  private static final String FRAGMENT_SHADER =
      """
      #version 150
      in vec3 facing;
      in float share;
      uniform vec3 palette[9];
      uniform float contrast;
      out vec4 colour;
      void main() {
        float place = clamp(share, 0, 0.9999) * 8;
        vec3 n = normalize(facing.z < 0 ? -facing : facing);
        float shade = max(0, 0.86 - dot(n, vec3(-0.3, -0.41, 0.86)));
        vec3 paint = mix(palette[int(place)], palette[int(place) + 1], fract(place));
        // Shadow hardly shows on dark paint, so that gets a sheen instead.
        float sheen = 1.2 * max(0, 0.6 - max(paint.g, paint.b)) * pow(max(0, 0.86 - shade), 2);
        colour = vec4(paint * (1 - contrast * shade) + contrast * sheen, 1);
      }
      """;

  private final GLAutoDrawable drawable;
  private final int[] frames = new int[2];
  private final int[] stores = new int[3];
  private int program;
  private int width;
  private int height;

  private Renderer(GLAutoDrawable drawable) {
    this.drawable = drawable;
  }

  /** Empty where OpenGL 3 is not to be had. */
  public static Optional<Renderer> create() {
    System.setProperty("jogamp.gluegen.UseTempJarCache", "false");
    try {
      GLProfile profile = GLProfile.get(GLProfile.GL3);
      GLCapabilities wanted = new GLCapabilities(profile);
      wanted.setOnscreen(false);
      wanted.setFBO(true);
      wanted.setDoubleBuffered(false);
      Renderer renderer =
          new Renderer(
              GLDrawableFactory.getFactory(profile)
                  .createOffscreenAutoDrawable(null, wanted, null, 16, 16));
      renderer.drawable.display();
      renderer.with(renderer::prepare);
      return Optional.of(renderer);
    } catch (RuntimeException | LinkageError e) {
      return Optional.empty();
    }
  }

  private void with(Consumer<GL3> task) {
    drawable.invoke(
        true,
        current -> {
          task.accept(current.getGL().getGL3());
          return true;
        });
  }

  private void prepare(GL3 gl) {
    program = gl.glCreateProgram();
    for (String source : List.of(VERTEX_SHADER, FRAGMENT_SHADER)) {
      int shader =
          gl.glCreateShader(
              source.equals(VERTEX_SHADER) ? GL3.GL_VERTEX_SHADER : GL3.GL_FRAGMENT_SHADER);
      gl.glShaderSource(shader, 1, new String[] {source}, null);
      gl.glCompileShader(shader);
      gl.glAttachShader(program, shader);
    }
    int[] name = new int[1];
    gl.glGenVertexArrays(1, name, 0);
    gl.glBindVertexArray(name[0]);
    gl.glGenBuffers(1, name, 0);
    gl.glBindBuffer(GL3.GL_ARRAY_BUFFER, name[0]);
    for (int i = 0; i < 3; i++) {
      gl.glBindAttribLocation(program, i, List.of("place", "normal", "value").get(i));
      gl.glEnableVertexAttribArray(i);
      gl.glVertexAttribPointer(i, i < 2 ? 3 : 1, GL3.GL_FLOAT, false, 4 * Layer.STRIDE, 12L * i);
    }
    gl.glLinkProgram(program);
    gl.glGetProgramiv(program, GL3.GL_LINK_STATUS, name, 0);
    if (name[0] == 0) {
      throw new IllegalStateException("the shaders do not link");
    }
    gl.glGenFramebuffers(2, frames, 0);
    gl.glGenRenderbuffers(3, stores, 0);
  }

  /** Returns blue, green, red and one more byte for each pixel, from the top row down. */
  public byte[] render(Scene scene, Viewpoint view, int pixelsWide, int pixelsHigh) {
    ByteBuffer pixels = ByteBuffer.allocate(4 * pixelsWide * pixelsHigh);
    with(
        gl -> {
          if (pixelsWide != width || pixelsHigh != height) {
            resize(gl, pixelsWide, pixelsHigh);
          }
          gl.glBindFramebuffer(GL3.GL_FRAMEBUFFER, frames[0]);
          begin(gl, scene, view);
          scene.layers().forEach(layer -> draw(gl, scene, layer));
          gl.glBindFramebuffer(GL3.GL_DRAW_FRAMEBUFFER, frames[1]);
          gl.glBlitFramebuffer(
              0, 0, width, height, 0, 0, width, height, GL3.GL_COLOR_BUFFER_BIT, GL3.GL_NEAREST);
          gl.glBindFramebuffer(GL3.GL_FRAMEBUFFER, frames[1]);
          gl.glReadPixels(0, 0, width, height, GL3.GL_BGRA, GL3.GL_UNSIGNED_BYTE, pixels);
          gl.glBindFramebuffer(GL3.GL_FRAMEBUFFER, 0);
        });
    return pixels.array();
  }

  private void resize(GL3 gl, int newWidth, int newHeight) {
    width = newWidth;
    height = newHeight;
    for (int i = 0; i < 3; i++) {
      gl.glBindFramebuffer(GL3.GL_FRAMEBUFFER, frames[i / 2]);
      gl.glBindRenderbuffer(GL3.GL_RENDERBUFFER, stores[i]);
      gl.glRenderbufferStorageMultisample(
          GL3.GL_RENDERBUFFER,
          i < 2 ? 4 : 0,
          i == 1 ? GL3.GL_DEPTH24_STENCIL8 : GL3.GL_RGBA8,
          width,
          height);
      gl.glFramebufferRenderbuffer(
          GL3.GL_FRAMEBUFFER,
          i == 1 ? GL3.GL_DEPTH_STENCIL_ATTACHMENT : GL3.GL_COLOR_ATTACHMENT0,
          GL3.GL_RENDERBUFFER,
          stores[i]);
    }
  }

  /** The picture is drawn upside down, so that its rows are read back in the screen's order. */
  private void begin(GL3 gl, Scene scene, Viewpoint view) {
    float[] background = channels(new int[] {scene.background()});
    gl.glViewport(0, 0, width, height);
    gl.glColorMask(true, true, true, true);
    gl.glClearColor(background[0], background[1], background[2], 1);
    gl.glClear(GL3.GL_COLOR_BUFFER_BIT | GL3.GL_DEPTH_BUFFER_BIT | GL3.GL_STENCIL_BUFFER_BIT);
    gl.glUseProgram(program);
    gl.glEnable(GL3.GL_STENCIL_TEST);
    gl.glEnable(GL3.GL_CLIP_DISTANCE0);
    gl.glEnable(GL3.GL_POLYGON_OFFSET_FILL);
    float[] turn = new float[9];
    for (int i = 0; i < 9; i++) {
      turn[i] = (float) view.axis(i % 3)[i / 3];
    }
    double[] origin = view.project(scene.origin());
    gl.glUniformMatrix3fv(gl.glGetUniformLocation(program, "turn"), 1, false, turn, 0);
    gl.glUniform3f(
        gl.glGetUniformLocation(program, "shift"),
        (float) ((origin[0] - view.width() / 2.0) / view.scale()),
        (float) ((origin[1] - view.height() / 2.0) / view.scale()),
        0);
    gl.glUniform3f(
        gl.glGetUniformLocation(program, "scale"),
        (float) (2 * view.scale() / view.width()),
        (float) (2 * view.scale() / view.height()),
        (float) (-1 / scene.radius()));
  }

  private void draw(GL3 gl, Scene scene, Layer layer) {
    boolean isMask = layer.role() == Layer.Role.MASK;
    boolean isFilling = layer.role() == Layer.Role.FILLING;
    float bias = layer.role() == Layer.Role.DECAL ? -2 : 0;
    gl.glColorMask(!isMask, !isMask, !isMask, !isMask);
    if (isMask) {
      gl.glDisable(GL3.GL_DEPTH_TEST);
    } else {
      gl.glEnable(GL3.GL_DEPTH_TEST);
    }
    gl.glDepthFunc(GL3.GL_LEQUAL);
    gl.glPolygonOffset(bias, bias);
    gl.glStencilFunc(isFilling ? GL3.GL_NOTEQUAL : GL3.GL_ALWAYS, 0, 1);
    gl.glStencilOp(GL3.GL_KEEP, GL3.GL_KEEP, isMask ? GL3.GL_INVERT : GL3.GL_KEEP);
    boolean byValue = layer.colour() == Layer.BY_VALUE;
    gl.glUniform4fv(
        gl.glGetUniformLocation(program, "cut"),
        1,
        isFilling ? new float[] {0, 0, 0, 1} : scene.cut(),
        0);
    gl.glUniform3fv(
        gl.glGetUniformLocation(program, "palette"),
        9,
        channels(byValue ? scene.palette() : IntStream.generate(layer::colour).limit(9).toArray()),
        0);
    gl.glUniform1f(gl.glGetUniformLocation(program, "contrast"), byValue ? 0.3f : 0.55f);
    gl.glBufferData(
        GL3.GL_ARRAY_BUFFER,
        4L * layer.vertices().length,
        FloatBuffer.wrap(layer.vertices()),
        GL3.GL_STREAM_DRAW);
    gl.glDrawArrays(GL3.GL_TRIANGLES, 0, layer.vertices().length / Layer.STRIDE);
  }

  private static float[] channels(int[] colours) {
    float[] channels = new float[3 * colours.length];
    for (int i = 0; i < channels.length; i++) {
      channels[i] = (colours[i / 3] >> 16 - 8 * (i % 3) & 255) / 255f;
    }
    return channels;
  }
}
