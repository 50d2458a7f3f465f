package org.entasis.ui.viewer;

import static java.util.Objects.requireNonNull;

import com.jogamp.opengl.GL3;
import com.jogamp.opengl.GLAutoDrawable;
import com.jogamp.opengl.GLCapabilities;
import com.jogamp.opengl.GLDrawableFactory;
import com.jogamp.opengl.GLProfile;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Draws scenes off screen. One thread uses it. A fault of OpenGL is thrown as an unchecked
 * exception that names it.
 */
public final class Renderer {
  private static final int SAMPLES = 4;
  private static final float TRANSLUCENT_OPACITY = 0.16f;

  private final GLAutoDrawable drawable;

  /** One with multisampling and one without, each with a colour and a depth renderbuffer. */
  private final int[] framebuffers = new int[2];

  private final int[] renderbuffers = new int[4];

  /** The OpenGL buffer of each array, kept for as long as scenes use that array. */
  private final Map<Object, Integer> buffers = new IdentityHashMap<>();

  private String name = "";
  private int program;
  private int width;
  private int height;

  public Renderer() {
    System.setProperty("jogamp.gluegen.UseTempJarCache", "false");
    GLProfile profile = GLProfile.get(GLProfile.GL3);
    GLCapabilities wanted = new GLCapabilities(profile);
    wanted.setOnscreen(false);
    wanted.setFBO(true);
    wanted.setDoubleBuffered(false);
    drawable =
        GLDrawableFactory.getFactory(profile)
            .createOffscreenAutoDrawable(null, wanted, null, 16, 16);
    drawable.display();
    runInContext(this::prepare);
  }

  /** The driver's name and version. */
  public String name() {
    return name;
  }

  private void runInContext(Consumer<GL3> task) {
    int[] error = {GL3.GL_NO_ERROR};
    drawable.invoke(
        true,
        current -> {
          GL3 gl = current.getGL().getGL3();
          task.accept(gl);
          error[0] = gl.glGetError();
          return true;
        });
    if (error[0] != GL3.GL_NO_ERROR) {
      throw new IllegalStateException(
          error[0] == GL3.GL_OUT_OF_MEMORY
              ? "the graphics memory is full"
              : "error 0x" + Integer.toHexString(error[0]));
    }
  }

  private void prepare(GL3 gl) {
    name = gl.glGetString(GL3.GL_RENDERER) + ", " + gl.glGetString(GL3.GL_VERSION);
    program = Shaders.link(gl);
    int[] names = new int[1];
    gl.glGenVertexArrays(1, names, 0);
    gl.glBindVertexArray(names[0]);
    gl.glGenTextures(1, names, 0);
    gl.glBindTexture(GL3.GL_TEXTURE_1D, names[0]);
    gl.glTexParameteri(GL3.GL_TEXTURE_1D, GL3.GL_TEXTURE_MIN_FILTER, GL3.GL_LINEAR);
    gl.glTexParameteri(GL3.GL_TEXTURE_1D, GL3.GL_TEXTURE_WRAP_S, GL3.GL_CLAMP_TO_EDGE);
    gl.glGenFramebuffers(framebuffers.length, framebuffers, 0);
    gl.glGenRenderbuffers(renderbuffers.length, renderbuffers, 0);
  }

  /**
   * Returns blue, green, red and one more byte for each pixel, from the top row down.
   *
   * @param isAntialiased whether edges are antialiased, which software drivers take long for
   */
  public byte[] render(
      Scene scene, Viewpoint view, int pixelsWide, int pixelsHigh, boolean isAntialiased) {
    ByteBuffer pixels = ByteBuffer.allocate(4 * pixelsWide * pixelsHigh);
    runInContext(
        gl -> {
          if (pixelsWide != width || pixelsHigh != height) {
            resize(gl, pixelsWide, pixelsHigh);
          }
          gl.glBindFramebuffer(GL3.GL_FRAMEBUFFER, framebuffers[isAntialiased ? 0 : 1]);
          release(gl, scene);
          begin(gl, scene, view);
          scene.layers().forEach(layer -> draw(gl, scene, layer));
          if (isAntialiased) {
            gl.glBindFramebuffer(GL3.GL_DRAW_FRAMEBUFFER, framebuffers[1]);
            gl.glBlitFramebuffer(
                0, 0, width, height, 0, 0, width, height, GL3.GL_COLOR_BUFFER_BIT, GL3.GL_NEAREST);
            gl.glBindFramebuffer(GL3.GL_FRAMEBUFFER, framebuffers[1]);
          }
          gl.glReadPixels(0, 0, width, height, GL3.GL_BGRA, GL3.GL_UNSIGNED_BYTE, pixels);
          gl.glBindFramebuffer(GL3.GL_FRAMEBUFFER, 0);
        });
    return pixels.array();
  }

  private void resize(GL3 gl, int newWidth, int newHeight) {
    width = newWidth;
    height = newHeight;
    for (int i = 0; i < renderbuffers.length; i++) {
      boolean isDepth = i % 2 == 1;
      gl.glBindFramebuffer(GL3.GL_FRAMEBUFFER, framebuffers[i / 2]);
      gl.glBindRenderbuffer(GL3.GL_RENDERBUFFER, renderbuffers[i]);
      int format = isDepth ? GL3.GL_DEPTH24_STENCIL8 : GL3.GL_RGBA8;
      gl.glRenderbufferStorageMultisample(
          GL3.GL_RENDERBUFFER, i < 2 ? SAMPLES : 0, format, width, height);
      int attachment = isDepth ? GL3.GL_DEPTH_STENCIL_ATTACHMENT : GL3.GL_COLOR_ATTACHMENT0;
      gl.glFramebufferRenderbuffer(
          GL3.GL_FRAMEBUFFER, attachment, GL3.GL_RENDERBUFFER, renderbuffers[i]);
    }
  }

  private void release(GL3 gl, Scene scene) {
    for (Object array : List.copyOf(buffers.keySet())) {
      if (scene.layers().stream()
          .noneMatch(layer -> layer.vertices() == array || layer.indices() == array)) {
        gl.glDeleteBuffers(1, new int[] {requireNonNull(buffers.remove(array))}, 0);
      }
    }
  }

  private void bind(GL3 gl, int target, Object array, Buffer data) {
    Integer known = buffers.get(array);
    if (known != null) {
      gl.glBindBuffer(target, known);
      return;
    }
    int[] names = new int[1];
    gl.glGenBuffers(1, names, 0);
    buffers.put(array, names[0]);
    gl.glBindBuffer(target, names[0]);
    gl.glBufferData(target, 4L * data.capacity(), data, GL3.GL_STATIC_DRAW);
  }

  private int uniform(GL3 gl, String key) {
    return gl.glGetUniformLocation(program, key);
  }

  /** The picture is drawn upside down, so that its rows are read back in the screen's order. */
  private void begin(GL3 gl, Scene scene, Viewpoint view) {
    float[] background = channels(scene.background());
    gl.glViewport(0, 0, width, height);
    gl.glColorMask(true, true, true, true);
    gl.glDepthMask(true);
    gl.glClearColor(background[0], background[1], background[2], 1);
    gl.glClear(GL3.GL_COLOR_BUFFER_BIT | GL3.GL_DEPTH_BUFFER_BIT | GL3.GL_STENCIL_BUFFER_BIT);
    gl.glUseProgram(program);
    gl.glEnable(GL3.GL_POLYGON_OFFSET_FILL);
    gl.glDepthFunc(GL3.GL_LEQUAL);
    gl.glBlendFunc(GL3.GL_SRC_ALPHA, GL3.GL_ONE_MINUS_SRC_ALPHA);
    int stops = scene.palette().length;
    FloatBuffer palette = FloatBuffer.wrap(channels(scene.palette()));
    gl.glTexImage1D(
        GL3.GL_TEXTURE_1D, 0, GL3.GL_RGBA8, stops, 0, GL3.GL_RGB, GL3.GL_FLOAT, palette);
    float[] rotation = new float[9];
    for (int i = 0; i < 9; i++) {
      rotation[i] = (float) view.axis(i % 3)[i / 3];
    }
    double[] origin = view.project(scene.origin());
    gl.glUniformMatrix3fv(uniform(gl, "rotation"), 1, false, rotation, 0);
    gl.glUniform3f(
        uniform(gl, "shift"),
        (float) ((origin[0] - view.width() / 2.0) / view.scale()),
        (float) ((origin[1] - view.height() / 2.0) / view.scale()),
        0);
    gl.glUniform3f(
        uniform(gl, "scale"),
        (float) (2 * view.scale() / view.width()),
        (float) (2 * view.scale() / view.height()),
        (float) (-1 / scene.radius()));
  }

  private static void enable(GL3 gl, int feature, boolean isOn) {
    if (isOn) {
      gl.glEnable(feature);
    } else {
      gl.glDisable(feature);
    }
  }

  private void draw(GL3 gl, Scene scene, Layer layer) {
    if (layer.indices().length == 0) {
      return;
    }
    Layer.Role role = layer.role();
    boolean isMask = role == Layer.Role.STENCIL_MASK;
    boolean isCut =
        role != Layer.Role.SECTION_CAP
            && scene.clipPlane()[0] + scene.clipPlane()[1] + scene.clipPlane()[2] != 0;
    gl.glColorMask(!isMask, !isMask, !isMask, !isMask);
    gl.glDepthMask(role != Layer.Role.TRANSLUCENT && role != Layer.Role.BACKDROP);
    enable(gl, GL3.GL_DEPTH_TEST, !isMask);
    enable(gl, GL3.GL_BLEND, role == Layer.Role.TRANSLUCENT);
    enable(gl, GL3.GL_STENCIL_TEST, isMask || role == Layer.Role.SECTION_CAP);
    enable(gl, GL3.GL_CLIP_DISTANCE0, isCut);
    // Surfaces lie furthest back, then decals, and lines in front.
    gl.glPolygonOffset(
        role == Layer.Role.SURFACE ? 1.5f : 0.7f, role == Layer.Role.SURFACE ? 400 : 100);
    gl.glStencilFunc(isMask ? GL3.GL_ALWAYS : GL3.GL_NOTEQUAL, 0, 1);
    gl.glStencilOp(GL3.GL_KEEP, GL3.GL_KEEP, isMask ? GL3.GL_INVERT : GL3.GL_KEEP);
    float[] own = channels(layer.colour());
    gl.glUniform4fv(uniform(gl, "clipPlane"), 1, scene.clipPlane(), 0);
    float opacity = role == Layer.Role.TRANSLUCENT ? TRANSLUCENT_OPACITY : 1;
    gl.glUniform4f(uniform(gl, "baseColour"), own[0], own[1], own[2], opacity);
    gl.glUniform1i(uniform(gl, "mode"), Math.max(0, -layer.colour()));
    gl.glUniform1f(uniform(gl, "contrast"), role.isLines() ? 0 : layer.colour() < 0 ? 0.3f : 0.55f);
    bind(gl, GL3.GL_ARRAY_BUFFER, layer.vertices(), FloatBuffer.wrap(layer.vertices()));
    for (int i = 0; i < Shaders.ATTRIBUTES.size(); i++) {
      gl.glEnableVertexAttribArray(i);
      gl.glVertexAttribPointer(i, i < 2 ? 3 : 1, GL3.GL_FLOAT, false, 4 * Layer.STRIDE, 12L * i);
    }
    bind(gl, GL3.GL_ELEMENT_ARRAY_BUFFER, layer.indices(), IntBuffer.wrap(layer.indices()));
    int primitive = role.isLines() ? GL3.GL_LINES : GL3.GL_TRIANGLES;
    gl.glDrawElements(primitive, layer.indices().length, GL3.GL_UNSIGNED_INT, 0);
  }

  private static float[] channels(int... colours) {
    float[] channels = new float[3 * colours.length];
    for (int i = 0; i < channels.length; i++) {
      channels[i] = (colours[i / 3] >> 16 - 8 * (i % 3) & 255) / 255f;
    }
    return channels;
  }
}
