package org.entasis.formats;

/** What a file holds, before any repair. */
public sealed interface Contents permits MeshFile, Drawing, CadPart {
  /** The length of the file's unit in millimetres, or 0 if it states none. */
  double millimetres();
}
